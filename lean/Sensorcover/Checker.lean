import Sensorcover.Upper.Bound

/-! The checker, and the theorem. -/

namespace Sensorcover

/-- What the checker vouches for. -/
structure Verdict where
  mode : Mode
  /-- It is `none` for an area whose coverage this checker cannot decide. -/
  lower : Option Rat
  upper : Rat

def check (I : Instance) (certificate : Certificate) : Check Verdict := do
  let { mode, lower, upper, plan, proof } := certificate
  let site := Site.of I proof.points
  let judge := Judge.of site
  checkLower site judge mode lower plan
  if ordered : 0 ≤ lower ∧ lower ≤ upper then
    checkUpper site mode (Rat.le_trans ordered.1 ordered.2) proof
    return { mode, lower := judge.map fun _ => lower, upper }
  else invalid "the lower bound is negative, or above the upper one"

/-- If the checker accepts, the schedule lasts `lower`, and no schedule lasts longer than `upper`. -/
theorem check_sound {I : Instance} {certificate : Certificate} {verdict : Verdict}
    (accepted : check I certificate = .ok verdict) :
    (∀ lower, verdict.lower = some lower → I.Lasts verdict.mode certificate.plan.schedule lower) ∧
    (∀ schedule T, I.Lasts verdict.mode schedule T → T ≤ verdict.upper) := by
  succeeded [check] at accepted
  obtain ⟨lower, accepted⟩ := accepted
  split at accepted <;> succeeded [] at accepted
  obtain ⟨upper, rfl⟩ := accepted
  refine ⟨fun _ eq => ?_, fun schedule T lasts => Rat.not_lt.1 fun lt => checkUpper_sound upper ⟨schedule, T, lt, lasts⟩⟩
  obtain ⟨judge, found, rfl⟩ := Option.map_eq_some_iff.1 eq
  exact checkLower_sound (found ▸ lower)

/-- info: 'Sensorcover.check_sound' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms check_sound

end Sensorcover
