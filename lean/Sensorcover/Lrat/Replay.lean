import Sensorcover.Lrat.Reader

/-! Replays an LRAT refutation. See `encodings/lrat.md`. -/

namespace Sensorcover.Lrat

def replay (bytes : ByteArray) (formulaSize firstNew : Nat) (db : Database) (a : Stamps)
    (names : Std.HashMap Nat Nat) (i : Nat) : (fuel : Nat) → Check Unit
  | 0 => invalid "the steps end before the empty clause"
  | fuel + 1 => do
    let (step, i) ← readStep bytes i
    match step with
    | .delete ids => replay bytes formulaSize firstNew (ids.foldl .erase db) a names i fuel
    | .add step =>
      ensure (formulaSize < step.id && !db.clauses.contains step.id) s!"the clause number {step.id} is taken"
      let (literals, names) := compact firstNew names step.literals
      let (db, a) ← checkAddition db a { step with literals }
      if literals.isEmpty then return
      replay bytes formulaSize firstNew (db.insert step.id literals.toArray) a names i fuel

private theorem satisfiable_erase {db : Database} {ids : List Nat} (h : Satisfiable db.clauses) :
    Satisfiable (ids.foldl Database.erase db).clauses := by
  induction ids generalizing db with
  | nil => exact h
  | cons id ids ih =>
    obtain ⟨M, models⟩ := h
    exact ih ⟨M, by simp only [Models, Database.erase] at *; grind⟩

private theorem Models.insert {M clauses id clause} (h : Models M clauses) (sat : M.Satisfies clause) :
    Models M (clauses.insert id clause) := by
  simp only [Models] at *; grind

theorem replay_sound {bytes formulaSize firstNew db a names i fuel}
    (h : replay bytes formulaSize firstNew db a names i fuel = .ok ()) : ¬ Satisfiable db.clauses := by
  induction fuel generalizing db a names i with
  | zero => cases h
  | succ fuel ih =>
    intro sat
    succeeded [replay] at h
    obtain ⟨⟨step, i⟩, -, h⟩ := h
    split at h
    · exact ih h (satisfiable_erase sat)
    · succeeded [] at h
      obtain ⟨-, next, added, h⟩ := h
      obtain ⟨N, models, l, mem, holds⟩ := checkAddition_sound added sat
      split at h
      · simp_all
      · exact ih h ⟨N, models.insert ⟨l, by simpa using mem, holds⟩⟩

/-- The clauses are numbered from 1, and their variables are below `firstNew`. -/
def check (formula : List Clause) (firstNew : Nat) (bytes : ByteArray) : Check Unit :=
  let size := formula.length
  let clauses : Clauses := formula.foldl (fun map clause => map.insert (map.size + 1) clause) (.emptyWithCapacity size)
  replay bytes size firstNew ⟨clauses, none, by simp⟩ ⟨.empty (2 * firstNew), 0, by simp⟩ ∅ 0 (bytes.size + 1)

theorem check_sound {formula firstNew bytes} (h : check formula firstNew bytes = .ok ()) (M : Model) :
    ¬ ∀ clause ∈ formula, M.Satisfies clause := fun sat =>
  replay_sound h ⟨M, List.foldlRecOn (motive := Models M) formula _ (by simp [Models])
    fun _ models clause mem => models.insert (sat clause mem)⟩

end Sensorcover.Lrat
