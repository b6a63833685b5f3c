import Sensorcover.Order.Terms

/-! The rules `overlap` and `boundary`, which hold in every covering schedule. -/

namespace Sensorcover
variable {Q : Question} {start : Nat → Nat}

/-- A cell's slack, plus `H`. -/
def Question.supply (Q : Question) (c : Nat) : Nat := total (Q.cells.get c) Q.d

/-- The spare steps that the sensors spend: at each time, all that are on but one. -/
def Question.spare (Q : Question) (start : Nat → Nat) (sensors : List Nat) : Nat :=
  total (List.range Q.H) fun t => sensors.countP (Q.isOn start t) - 1

theorem Question.Covers.spare_le (h : Q.Covers start) {c} (lt : c < Q.cellCount) :
    Q.H + Q.spare start (Q.cells.get c) ≤ Q.supply c := by
  refine Nat.le_trans ?_ (Q.total_on_le start _)
  conv => lhs; lhs; rw [← @List.length_range Q.H, ← total_one]
  rw [spare, ← total_add]
  refine total_le fun t mem => ?_
  have := List.countP_pos_iff.2 (h c lt t (List.mem_range.1 mem))
  omega

/-- Two sensors of a cell that are both on from `t` to `t + k` spend `k + 1` spare steps. -/
theorem Question.Covers.overlap_lt (h : Q.Covers start) {c a b t k} (inA : a ∈ Q.cells.get c) (inB : b ∈ Q.cells.get c)
    (ne : a ≠ b) (early : t + k < Q.H) (both : ∀ u, t ≤ u → u ≤ t + k → Q.isOn start u a ∧ Q.isOn start u b) :
    Q.H + k < Q.supply c := by
  have := h.spare_le (Q.lt_size c a inA).1
  have spent : (List.range Q.H).countP (fun u => t ≤ u ∧ u < t + (k + 1)) ≤ Q.spare start (Q.cells.get c) := by
    rw [countP_eq_total]
    refine total_le fun u _ => ?_
    split
    · have := both u (by grind) (by grind)
      have : 2 ≤ (Q.cells.get c).countP (Q.isOn start u) :=
        countP_le_countP (small := [a, b]) (p := fun _ => true) (by simpa) (by grind)
      omega
    · omega
  rw [countP_run] at spent
  omega

namespace Order

/-- The first pair with each key, of a list that is sorted by key. -/
def firstOfEach (pairs : List (Nat × Nat)) : List (Nat × Nat) :=
  pairs.foldr (init := []) fun pair kept => pair :: if kept.head?.any (·.1 = pair.1) then kept.tail else kept

theorem mem_of_mem_firstOfEach {pairs pair} (h : pair ∈ firstOfEach pairs) : pair ∈ pairs := by
  induction pairs with
  | nil => cases h
  | cons first rest ih => rw [firstOfEach, List.foldr_cons, ← firstOfEach] at h; grind [List.mem_of_mem_tail]

/-- The later sensors that share a cell with `a`, each with the least slack of such a cell, if that is small. -/
def partners (Q : Question) (supply : Table Nat) (a : Nat) : List (Nat × Nat) :=
  firstOfEach <| List.mergeSort (le := fun x y => x.1 < y.1 || x.1 = y.1 && x.2 ≤ y.2) <|
    ((Q.cellsOf.get a).filter (supply.get · - Q.H < Q.d a)).flatMap fun c =>
      ((Q.cells.get c).filter fun b => a < b && supply.get c - Q.H < Q.d b).map (·, supply.get c - Q.H)

def overlap (V : Layout Q) : Formula :=
  let supply := Table.ofFn Q.cellCount Q.supply
  (List.range Q.size).flatMap fun a => (partners Q supply a).flatMap fun (b, k) =>
    (List.range (Q.H - k)).flatMap fun t =>
      if k = 0 then clause [negate (V.active a t), negate (V.active b t)]
      else clause [negate (V.started a t), V.startedBefore a (t + k) (Q.d a),
        negate (V.started b t), V.startedBefore b (t + k) (Q.d b)]

theorem overlap_sat {V : Layout Q} {M} (reads : V.Reads M start) (covers : Q.Covers start) : Sat M (overlap V) := by
  simp only [overlap, sat_flatMap, sat_ite, reads.clause, List.mem_range]
  intro a ltA ⟨b, k⟩ mem t early
  have mem := mem_of_mem_firstOfEach mem
  simp only [List.mem_mergeSort, List.mem_flatMap, List.mem_filter, List.mem_map, Q.mem_cellsOf, Prod.mk.injEq] at mem
  obtain ⟨c, ⟨inA, -⟩, b, ⟨inB, later⟩, rfl, slack⟩ := mem
  have ⟨ltC, ltB⟩ := Q.lt_size c b inB
  rw [Table.get_ofFn, if_pos ltC] at slack
  have apart : ¬ (start a ≤ t ∧ t + k < start a + Q.d a ∧ start b ≤ t ∧ t + k < start b + Q.d b) := fun _ => by
    have := covers.overlap_lt (t := t) (k := k) inA inB (by grind) (by grind) (by grind [Question.isOn])
    omega
  simp only [List.any_cons, Model.holds_negate, reads.started, reads.startedBefore, reads.active, ltA, ltB,
    Question.isOn]
  grind

def boundaryOf (V : Layout Q) (tight other : Nat) : Formula :=
  if Q.supply tight = Q.H then
    let inTight := Flags.ofList (Q.cells.get tight)
    let inOther := Flags.ofList (Q.cells.get other)
    let entering := (Q.cells.get other).filter (!inTight.has ·)
    ((Q.cells.get tight).filter (!inOther.has ·)).flatMap fun s =>
      (List.range Q.H).flatMap fun t => clause (negate (V.active s t) :: entering.map (V.active · t))
  else []

def boundary (V : Layout Q) : Formula :=
  (List.range (Q.cellCount - 1)).flatMap fun c => boundaryOf V c (c + 1) ++ boundaryOf V (c + 1) c

theorem boundary_sat {V : Layout Q} {M} (reads : V.Reads M start) (covers : Q.Covers start) : Sat M (boundary V) := by
  suffices ∀ tight, ∀ other < Q.cellCount, Sat M (boundaryOf V tight other) by
    simp only [boundary, sat_flatMap, sat_append, List.mem_range]
    exact fun c lt => ⟨this _ _ (by omega), this _ _ (by omega)⟩
  intro tight other lt
  simp only [boundaryOf, sat_ite, sat_flatMap, reads.clause, sat_nil, implies_true, and_true, List.mem_range,
    List.mem_filter, Flags.has_ofList]
  intro noSlack s ⟨inTight, leaves⟩ t early
  obtain ⟨e, inOther, isOn⟩ := covers other lt t early
  have alone := fun mem => covers.overlap_lt (b := e) (t := t) (k := 0) inTight mem (by grind) early
  have := reads.active s (Q.lt_size _ s inTight).2 t
  have := reads.active e (Q.lt_size _ e inOther).2 t
  simp only [List.any_cons, List.any_map, List.any_filter, Bool.or_eq_true, List.any_eq_true, Function.comp]
  by_cases Q.isOn start t s
  · exact .inr ⟨e, inOther, by grind⟩
  · grind

end Order
end Sensorcover
