import Sensorcover.Data.Lists
import Sensorcover.Lrat.Propagate

/-! The check of one added clause: by propagation, or else as a RAT step. -/

namespace Sensorcover.Lrat

structure Addition where
  id : Nat
  literals : List Nat
  hints : List Nat
  /-- Candidates, each with its own hints. -/
  groups : List (Nat × List Nat)

/-- The model satisfies the clause with this number, if it is present and holds `opposite`, without that literal. -/
def Spared (M : Model) (clauses : Clauses) (opposite id : Nat) : Prop :=
  ∀ clause, clauses[id]? = some clause → opposite ∈ clause → ∃ l ∈ clause, l ≠ opposite ∧ M.holds l

/-- Each group has a level of its own, below the stamp of what all groups start from. -/
def checkGroups (clauses : Clauses) (opposite level : Nat) (a : Stamps) : List (Nat × List Nat) → Check Stamps
  | [] => .ok a
  | (id, hints) :: groups => do
    let clause := clauses[id]?.getD #[]
    ensure (clause.contains opposite) s!"clause {id} is not a candidate"
    let (a, conflict) ← refute clauses level level hints a (clause.toList.filter (· != opposite))
    ensure conflict s!"the hints for the candidate {id} reach no conflict"
    checkGroups clauses opposite (level + 1) a groups

theorem checkGroups_sound {clauses opposite level a groups b M}
    (h : checkGroups clauses opposite level a groups = .ok b) (models : Models M clauses) (fits : a.Fits level M) :
    ∀ group ∈ groups, Spared M clauses opposite group.1 := by
  induction groups generalizing a level with
  | nil => simp
  | cons group groups ih =>
    succeeded [checkGroups] at h
    obtain ⟨_, ⟨next, conflict⟩, refuted, isConflict, h⟩ := h
    have ⟨wrote, sound⟩ := refute_sound refuted
    refine List.forall_mem_cons.2 ⟨fun clause present _ => ?_, ih h fun l isTrue => fits l ?_⟩
    · have := sound M models fits
      simp only [present, Option.getD_some, List.mem_filter, Array.mem_toList_iff] at this
      grind
    · have := wrote l; simp only [Stamps.isTrue] at *; grind

def checkRat (db : Database) (pivot level : Nat) (a : Stamps) (groups : List (Nat × List Nat)) : Check Stamps := do
  let opposite := negate pivot
  let named := Std.HashSet.ofList (groups.map (·.1))
  ensure (named.size = groups.length) "a candidate has two groups of hints"
  db.holders opposite |> checkEach fun id =>
    ensure (named.contains id || db.clauses[id]?.all fun clause =>
      !clause.contains opposite || clause.any fun l => l != opposite && a.isTrue level l)
      s!"the hints reach no conflict, and the candidate {id} has none"
  checkGroups db.clauses opposite level a groups

theorem checkRat_sound {db pivot level a groups b M} (h : checkRat db pivot level a groups = .ok b)
    (models : Models M db.clauses) (fits : a.Fits level M) : ∃ N, Models N db.clauses ∧ N.holds pivot := by
  succeeded [checkRat, checkEach_ok] at h
  have spared (id) : Spared M db.clauses (negate pivot) id := fun clause present mem => by
    have := h.2.1 id (db.mem_holders present mem)
    simp only [present, Bool.or_eq_true, Option.all_some, Array.any_eq_true', Std.HashSet.contains_ofList,
      List.contains_iff_mem, List.mem_map] at this
    rcases this with ⟨group, named, rfl⟩ | absent | ⟨l, mem, isTrue⟩
    · exact checkGroups_sound h.2.2 models fits group named clause present mem
    · simp [mem] at absent
    · exact ⟨l, mem, by grind, fits l (by grind)⟩
  obtain ⟨N, holds, keeps⟩ := M.flip pivot
  refine ⟨N, fun id clause present => ?_, holds⟩
  have := spared id clause present
  have := models id clause present
  simp only [Model.Satisfies] at *
  grind

def checkAddition (db : Database) (a : Stamps) (step : Addition) : Check (Database × Stamps) := do
  let level := a.highest + 1
  let (a, conflict) ← refute db.clauses level (level + step.groups.length) step.hints a step.literals
  if conflict then return (db, a)
  let pivot :: _ := step.literals | invalid "the hints of the empty clause reach no conflict"
  let db := db.indexed
  let a ← checkRat db pivot level a step.groups
  return (db, a)

theorem checkAddition_sound {db a step next} (h : checkAddition db a step = .ok next)
    (sat : Satisfiable db.clauses) : ∃ N, Models N next.1.clauses ∧ ∃ l ∈ step.literals, N.holds l := by
  obtain ⟨M, models⟩ := sat
  succeeded [checkAddition] at h
  obtain ⟨⟨b, conflict⟩, refuted, h⟩ := h
  have sound := (refute_sound refuted).2 M models fun l isTrue => by
    have := a.le_highest l; simp only [Stamps.isTrue] at isTrue; grind
  split at h
  · cases h; exact ⟨M, models, by grind⟩
  · split at h <;> succeeded [] at h
    next pivot _ literals =>
    obtain ⟨_, rat, rfl⟩ := h
    by_cases done : ∃ l ∈ step.literals, M.holds l
    · exact ⟨M, by simpa using models, done⟩
    · have ⟨N, models, holds⟩ := checkRat_sound rat (by simpa using models) (sound (by grind)).1
      exact ⟨N, models, pivot, by simp [literals], holds⟩

end Sensorcover.Lrat
