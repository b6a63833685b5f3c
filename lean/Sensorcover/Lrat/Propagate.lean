import Sensorcover.Data.Check
import Sensorcover.Lrat.Database

/-!
Unit propagation along hints. Nothing is ever undone. A literal is true if its stamp is at least the
present `level`, so raising the level forgets an assignment.
-/

namespace Sensorcover.Lrat

structure Stamps where
  table : Table Nat
  highest : Nat
  le_highest : ∀ l, table.get l ≤ highest

namespace Stamps

@[inline] def isTrue (a : Stamps) (level l : Nat) : Bool := level ≤ a.table.get l

/-- It takes the structure apart first. Otherwise the table is shared, and every write copies it. -/
@[noinline] def write : Stamps → (stamp l : Nat) → Stamps
  | ⟨table, highest, le⟩, stamp, l => ⟨table.set l stamp, max highest stamp, fun k => by have := le k; grind⟩

@[inline] def assign (a : Stamps) (level stamp l : Nat) : Stamps := if a.isTrue level l then a else a.write stamp l

/-- The model agrees with the assignment. -/
def Fits (a : Stamps) (level : Nat) (M : Model) : Prop := ∀ l, a.isTrue level l → M.holds l

/-- No stamp but this one has been written. -/
def Wrote (a b : Stamps) (stamp : Nat) : Prop := ∀ l, b.table.get l = a.table.get l ∨ b.table.get l = stamp

theorem Fits.assign {a : Stamps} {level stamp l M} (h : a.Fits level M) (holds : M.holds l) :
    (a.assign level stamp l).Fits level M := by
  simp only [Fits, Stamps.assign, write, isTrue] at *; grind

theorem Wrote.assign {a b : Stamps} {level stamp l} (h : (a.assign level stamp l).Wrote b stamp) :
    a.Wrote b stamp := by
  intro k; have := h k; simp only [Stamps.assign, write] at this; grind

end Stamps

/-- 0 if all literals are false, `l + 2` if only `l` is not, and otherwise 1. -/
@[inline] def survey (a : Stamps) (level : Nat) (clause : Clause) : Nat :=
  clause.foldl (init := 0) fun found l =>
    if a.isTrue level (negate l) then found else if found = 0 || found = l + 2 then l + 2 else 1

theorem survey_sound {a : Stamps} {level clause M} (fits : a.Fits level M) (sat : M.Satisfies clause) :
    survey a level clause ≠ 0 ∧ ∀ l, survey a level clause = l + 2 → M.holds l := by
  obtain ⟨t, mem, holds⟩ := sat
  have notFalse : ¬ a.isTrue level (negate t) := fun h => by simpa [holds] using fits _ h
  suffices survey a level clause = 1 ∨ survey a level clause = t + 2 by grind
  rw [survey, ← Array.foldl_toList]
  have start : t ∈ clause.toList ∨ 0 = 1 ∨ 0 = t + 2 := .inl (by simpa using mem)
  generalize clause.toList = list at start
  revert start
  suffices ∀ n, t ∈ list ∨ n = 1 ∨ n = t + 2 → (fun r => r = 1 ∨ r = t + 2) (list.foldl (fun found l =>
      if a.isTrue level (negate l) then found else if found = 0 || found = l + 2 then l + 2 else 1) n) from this 0
  induction list with
  | nil => simp
  | cons l rest ih => exact fun n h => ih _ (by grind)

/-- The new assignment, and whether there was a conflict. -/
def propagate (clauses : @& Clauses) (level stamp : Nat) (a : Stamps) : @& List Nat → Check (Stamps × Bool)
  | [] => .ok (a, false)
  | hint :: hints =>
    match clauses[hint]? with
    | none => invalid s!"the hint {hint} is not a present clause"
    | some clause =>
      match survey a level clause with
      | 0 => .ok (a, true)
      | 1 => invalid s!"the hint {hint} is not a unit clause"
      | l + 2 => propagate clauses level stamp (a.assign level stamp l) hints

/-- Makes the literals false, and then propagates. -/
def refute (clauses : @& Clauses) (level stamp : Nat) (hints : @& List Nat) (a : Stamps) :
    @& List Nat → Check (Stamps × Bool)
  | [] => propagate clauses level stamp a hints
  | l :: rest =>
    if a.isTrue level l then .ok (a, true) else refute clauses level stamp hints (a.assign level stamp (negate l)) rest

theorem propagate_sound {clauses level stamp a hints b conflict}
    (h : propagate clauses level stamp a hints = .ok (b, conflict)) :
    a.Wrote b stamp ∧ ∀ M, Models M clauses → a.Fits level M → b.Fits level M ∧ conflict = false := by
  fun_induction propagate clauses level stamp a hints with
  | case1 => cases h; exact ⟨fun _ => .inl rfl, fun _ _ fits => ⟨fits, rfl⟩⟩
  | case2 | case4 => cases h
  | case3 a hint _ clause present none =>
    cases h
    exact ⟨fun _ => .inl rfl, fun M models fits => absurd none (survey_sound fits (models _ _ present)).1⟩
  | case5 a hint _ clause present l unit ih =>
    exact ⟨(ih h).1.assign, fun M models fits =>
      (ih h).2 M models (fits.assign ((survey_sound fits (models _ _ present)).2 l unit))⟩

theorem refute_sound {clauses level stamp a hints literals b conflict}
    (h : refute clauses level stamp hints a literals = .ok (b, conflict)) :
    a.Wrote b stamp ∧ ∀ M, Models M clauses → a.Fits level M → (∀ l ∈ literals, ¬ M.holds l) →
      b.Fits level M ∧ conflict = false := by
  fun_induction refute clauses level stamp hints a literals with
  | case1 => exact ⟨(propagate_sound h).1, fun M models fits _ => (propagate_sound h).2 M models fits⟩
  | case2 a l _ isTrue =>
    cases h
    exact ⟨fun _ => .inl rfl, fun M _ fits falsified => absurd (fits l isTrue) (falsified l (by simp))⟩
  | case3 a l _ _ ih =>
    exact ⟨(ih h).1.assign, fun M models fits _ => (ih h).2 M models (fits.assign (by grind)) (by grind)⟩

end Sensorcover.Lrat
