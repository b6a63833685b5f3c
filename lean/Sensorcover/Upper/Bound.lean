import Sensorcover.Lower.Bound
import Sensorcover.Question.Tree
import Sensorcover.Upper.Surplus

/-! The upper bound, by any kind of proof. -/

namespace Sensorcover
variable {I : Instance} {mode : Mode} {upper : Rat}

def Instance.those (I : Instance) (test : Nat → Bool) : Flags := .ofList ((List.range I.sensors.size).filter test)

theorem Instance.has_those {test s} : (I.those test).has s ↔ s < I.sensors.size ∧ test s := by simp [those]

def Proof.cuts (proof : Proof) (site : Site I) (usable : Nat → Bool) : Check (Cuts I (I.those usable).has) := do
  ensure (proof.knowsRequirements ∨ I.mayMiss = 0) "a proof of format 1 does not hold if points may be missed"
  checkKnown I proof.blockers.flatten
  Cuts.of site (I.those usable) (fun _ h => (I.has_those.1 h).1) proof.knowsRequirements proof.points proof.blockers

def maxCopies := 10000000

/-- Forms the question, and has `refute` answer no. A branch of a tree names a sensor's first unused copy. -/
def checkQuestion (site : Site I) (clock : Clock I mode upper) (proof : Proof)
    (refute : Question → (Flags → Nat → Option Nat) → Check Unit) : Check Unit := do
  let cells := (← proof.cuts site (0 < clock.steps.get ·)).cells
  let U := clock.units
  within (mode matches .unbroken ∨ total cells (total · U.copies) ≤ maxCopies) "the cells hold too many copies"
  let N := Numbering.of U cells
  if fits : N.Fits U cells then
    refute (.of U cells N fits) fun used s =>
      if N.placed.has s then firstUnused used (N.first.get s) (U.copies s) else none
  else unchecked "the sensors could not be put in order"
where
  firstUnused (used : Flags) (i : Nat) : (copies : Nat) → Option Nat
    | 0 => none
    | copies + 1 => if used.has i then firstUnused used (i + 1) copies else some i

theorem checkQuestion_sound {site : Site I} {clock : Clock I mode upper} {proof refute}
    (h : checkQuestion site clock proof refute = .ok ())
    (sound : ∀ Q named start, refute Q named = .ok () → ¬ Q.Covers start) : ¬ I.LastsLonger mode upper := fun longer => by
  succeeded [checkQuestion] at h
  obtain ⟨cuts, -, -, h⟩ := h
  split at h
  · obtain ⟨start, covers⟩ := clock.covers (cells := cuts.cells) (fun on cover _ => cuts.cells_hit ⟨cover.1, fun s isOn =>
      I.has_those.2 ⟨clock.lt_size s (of_decide_eq_true (cover.2 s isOn)), cover.2 s isOn⟩⟩) longer
    exact sound _ _ _ h (Question.of_covers covers)
  · cases h

def checkUpper (site : Site I) (mode : Mode) (nonneg : 0 ≤ upper) (proof : Proof) : Check Unit :=
  match proof.method with
  | .load => do
    let budget ← Budget.of I nonneg mode
    checkLoad budget (← proof.cuts site (0 < budget.battery ·))
  | .weights weights w steps => do
    let budget ← Budget.of I nonneg mode
    checkKnown I (weights.map (·.1))
    ensure (!hasRepeats (weights.map (·.1))) "a sensor has two weights"
    checkWeights budget (← proof.cuts site (0 < budget.battery ·)) proof.knowsRequirements (weightTable I weights) w steps
  | .tree steps => do checkQuestion site (← Clock.of I nonneg mode) proof (Tree.check · · steps)
  | .lrat rules steps => do checkQuestion site (← Clock.of I nonneg mode) proof fun Q _ => Order.check Q rules steps

theorem checkUpper_sound {site : Site I} {nonneg : 0 ≤ upper} {proof} (h : checkUpper site mode nonneg proof = .ok ()) :
    ¬ I.LastsLonger mode upper := by
  have isUsable (budget : Budget I mode upper) (s) (pos : 0 < budget.battery s) : (I.those (0 < budget.battery ·)).has s :=
    I.has_those.2 ⟨budget.lt_size s pos, decide_eq_true pos⟩
  unfold checkUpper at h
  split at h <;> succeeded [] at h
  · obtain ⟨budget, -, _, -, h⟩ := h
    exact checkLoad_sound h (isUsable budget)
  · obtain ⟨budget, -, -, -, _, -, h⟩ := h
    exact checkWeights_sound h (fun _ h => (I.has_those.1 h).1) (isUsable budget)
  · obtain ⟨_, -, h⟩ := h
    exact checkQuestion_sound h fun _ _ _ => Tree.check_sound
  · obtain ⟨_, -, h⟩ := h
    exact checkQuestion_sound h fun _ _ _ => Order.check_sound

end Sensorcover
