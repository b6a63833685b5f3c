import Sensorcover.Lrat.Clause
import Sensorcover.Question.Basic

/-!
The variables and terms of the `order` encoding. See `encodings/order.md`. Variable 0 is true in every
model that is used, so the literal 0 is the term *true* and the literal 1 is *false*.
-/

namespace Sensorcover

/-- The latest start. -/
@[inline] def Question.L (Q : Question) (s : Nat) : Nat := Q.H - Q.d s

def Question.width (Q : Question) (s : Nat) : Nat := Q.L s + (Q.L s - Q.d s)

/-- What the page calls a covering schedule. -/
structure Question.Covering (Q : Question) (start : Nat → Nat) : Prop where
  covers : Q.Covers start
  early : ∀ s, start s ≤ Q.L s

theorem Question.Covers.covering {Q : Question} {start} (h : Q.Covers start) :
    Q.Covering fun s => min (start s) (Q.L s) :=
  ⟨fun c lt t early => by
    obtain ⟨s, mem, isOn⟩ := h c lt t early
    exact ⟨s, mem, by grind [Question.isOn, Question.L]⟩, fun _ => Nat.min_le_right ..⟩

namespace Order

structure Layout (Q : Question) where
  /-- Each sensor's first variable. After the last sensor, the first unused one. -/
  first : Table Nat
  first_eq : ∀ s ≤ Q.size, first.get s = 1 + total (List.range s) Q.width

def Layout.of (Q : Question) : Layout Q where
  first := (List.range Q.size).foldl (fun first s => first.set (s + 1) (first.get s + Q.width s)) (Table.empty.set 0 1)
  first_eq := by
    induction Q.size with
    | zero => simp
    | succ n ih =>
      intro s le
      rw [List.range_succ, List.foldl_append, List.foldl_cons, List.foldl_nil, Table.get_set]
      split
      next eq => simp [ih n (Nat.le_refl _), eq, List.range_succ, Nat.add_assoc]
      next => exact ih s (by omega)

variable {Q : Question}

namespace Layout

def unused (V : Layout Q) : Nat := V.first.get Q.size

def started (V : Layout Q) (s t : Nat) : Nat := if Q.L s ≤ t then 0 else 2 * (V.first.get s + t)

/-- The term started(s, t − back). -/
def startedBefore (V : Layout Q) (s t back : Nat) : Nat := if t < back then 1 else V.started s (t - back)

def active (V : Layout Q) (s t : Nat) : Nat :=
  if t < Q.d s then V.started s t
  else if Q.L s ≤ t then negate (V.started s (t - Q.d s))
  else 2 * (V.first.get s + (Q.L s + (t - Q.d s)))

/-- The model gives each term its meaning. -/
structure Reads (V : Layout Q) (M : Model) (start : Nat → Nat) : Prop where
  zero : M.holds 0
  started : ∀ s < Q.size, ∀ t, M.holds (V.started s t) = decide (start s ≤ t)
  active : ∀ s < Q.size, ∀ t, M.holds (V.active s t) = Q.isOn start t s

theorem Reads.one {V : Layout Q} {M start} (h : V.Reads M start) : M.holds 1 = false := by
  simpa [h.zero, negate] using @Model.holds_negate M 0

theorem Reads.startedBefore {V : Layout Q} {M start} (h : V.Reads M start) :
    ∀ s < Q.size, ∀ t back, M.holds (V.startedBefore s t back) = decide (start s + back ≤ t) := by
  intro s lt t back
  unfold Layout.startedBefore
  split
  · rw [h.one]; grind
  · rw [h.started s lt]; grind

private theorem first_le (V : Layout Q) {a b} (lt : a < b) (le : b ≤ Q.size) :
    0 < V.first.get a ∧ V.first.get a + Q.width a ≤ V.first.get b := by
  obtain ⟨k, rfl⟩ := Nat.exists_eq_add_of_le (Nat.succ_le_of_lt lt)
  rw [V.first_eq a (by omega), V.first_eq _ le, List.range_add, List.range_succ]
  simp only [total_append, total_cons]; omega

/-- The unused variables may be given any values. -/
theorem exists_model (V : Layout Q) {start : Nat → Nat} (early : ∀ s, start s ≤ Q.L s) (extra : Nat → Bool) :
    ∃ M, V.Reads M start ∧ ∀ k, M (V.unused + k) = extra k := by
  let value (s i) : Bool := if i < Q.L s then start s ≤ i else Q.isOn start (i - Q.L s + Q.d s) s
  let M : Model := fun v => v = 0 || if V.unused ≤ v then extra (v - V.unused)
    else decide (∃ s < Q.size, ∃ i < Q.width s, v = V.first.get s + i ∧ value s i)
  have own (s i) (lt : s < Q.size) (inside : i < Q.width s) : M.holds (2 * (V.first.get s + i)) = value s i := by
    have := V.first_le lt (Nat.le_refl _)
    have unique (r) (_ : r < Q.size) (j) (_ : j < Q.width r) (_ : V.first.get s + i = V.first.get r + j) : r = s := by
      have := @first_le _ V r s; have := @first_le _ V s r; omega
    have : M (V.first.get s + i) = value s i := by simp only [M, unused]; grind
    simp [Model.holds, this]
  have zero : M.holds 0 := by simp [M, Model.holds]
  have started (s) (lt : s < Q.size) (t) : M.holds (V.started s t) = decide (start s ≤ t) := by
    have := early s
    unfold Layout.started
    split
    · rw [zero]; grind
    · rw [own s t lt (by unfold Question.width; omega)]; exact if_pos (by omega)
  refine ⟨M, ⟨zero, started, fun s lt t => ?_⟩, fun k => ?_⟩
  · have := early s
    unfold Layout.active
    split; rw [started s lt]; grind [Question.isOn]
    split; rw [Model.holds_negate, started s lt]; grind [Question.isOn]
    rw [own s _ lt (by unfold Question.width; omega)]
    simp only [value]; grind
  · have : V.unused ≠ 0 := by rw [unused, V.first_eq Q.size (Nat.le_refl _)]; omega
    simp [M, this]

end Layout

abbrev Formula := List Clause

/-- A clause with a true term is not written, and false terms are left out. -/
def clause (terms : List Nat) : Formula := if terms.contains 0 then [] else [(terms.filter (· != 1)).toArray]

/-- From `low` up to `high`, which is left out. -/
@[inline] def between (low high : Nat) : List Nat := List.range' low (high - low)

@[simp] theorem mem_between {low high t} : t ∈ between low high ↔ low ≤ t ∧ t < high := by
  simp only [between, List.mem_range'_1]; omega

def Sat (M : Model) (formula : Formula) : Prop := ∀ c ∈ formula, M.Satisfies c

@[simp] theorem sat_nil {M} : Sat M [] := nofun

@[simp] theorem sat_append {M a b} : Sat M (a ++ b) ↔ Sat M a ∧ Sat M b := List.forall_mem_append

@[simp] theorem sat_flatMap {M α} {list : List α} {f} : Sat M (list.flatMap f) ↔ ∀ a ∈ list, Sat M (f a) :=
  List.forall_mem_flatMap

@[simp] theorem sat_ite {M a b} {c : Prop} [Decidable c] : Sat M (if c then a else b) ↔ (c → Sat M a) ∧ (¬ c → Sat M b) := by
  split <;> simp [*]

theorem Layout.Reads.clause {V : Layout Q} {M start} (h : V.Reads M start) {terms} :
    Sat M (clause terms) ↔ terms.any M.holds := by
  have := h.zero; have := h.one
  simp [Order.clause, Sat, Model.Satisfies]; grind

def basic (V : Layout Q) : Formula :=
  (List.range Q.size).flatMap (fun s =>
    (between 1 (Q.L s)).flatMap (fun t => clause [negate (V.started s (t - 1)), V.started s t]) ++
    (between (Q.d s) (Q.L s)).flatMap fun t =>
      clause [negate (V.active s t), V.started s t] ++
      clause [negate (V.active s t), negate (V.started s (t - Q.d s))] ++
      clause [V.active s t, negate (V.started s t), V.started s (t - Q.d s)]) ++
  (List.range Q.cellCount).flatMap fun c =>
    (List.range Q.H).flatMap fun t => clause ((Q.cells.get c).map (V.active · t))

theorem basic_sat {V : Layout Q} {M start} (reads : V.Reads M start) (covers : Q.Covers start) : Sat M (basic V) := by
  simp only [basic, sat_append, sat_flatMap, reads.clause, List.mem_range, mem_between]
  refine ⟨fun s lt => ?_, fun c lt t early => ?_⟩
  · simp only [List.any_cons, Model.holds_negate, reads.started s lt, reads.active s lt, Question.isOn]; grind
  · obtain ⟨s, mem, isOn⟩ := covers c lt t early
    exact List.any_eq_true.2 ⟨_, List.mem_map_of_mem mem, by rwa [reads.active s (Q.lt_size c s mem).2]⟩

end Order
end Sensorcover
