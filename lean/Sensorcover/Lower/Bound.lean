import Sensorcover.Certificate
import Sensorcover.Upper.Steps

/-! The lower bound. -/

namespace Sensorcover
variable {I : Instance}

def checkKnown (I : Instance) (sensors : List Nat) : Check Unit :=
  ensure (sensors.all (· < I.sensors.size)) "an id is not that of a sensor"

def checkSlots (mode : Mode) (phases : List Phase) : Check Unit :=
  match mode with
  | .unbroken => invalid "a schedule without preemption has no phases"
  | .preemptive => .ok ()
  | .slots slot =>
    ensure (phases.all fun phase => phase.length = stepsIn slot phase.length * slot) "a phase is no whole number of slots"

/-- Without a judge, it checks only that the schedule is legal. -/
def checkLower (site : Site I) (judge : Option (Judge I)) (mode : Mode) (lower : Rat) : Plan → Check Unit
  | .starts rows => do
    ensure (mode matches .unbroken) "a preemptive schedule consists of phases"
    checkKnown I (rows.map (·.1))
    checkStartRows rows
    judge.toList |> checkEach (checkStarts site · rows lower)
  | .phases phases => do
    checkKnown I (phases.flatMap (·.sensors))
    checkSlots mode phases
    checkBatteries I phases
    judge.toList |> checkEach (checkPhases · phases lower)

theorem checkLower_sound {site : Site I} {judge mode lower plan} (h : checkLower site (some judge) mode lower plan = .ok ()) :
    I.Lasts mode plan.schedule lower := by
  cases plan <;> succeeded [checkLower, checkEach_ok, Option.toList_some, List.forall_mem_singleton] at h
  · cases mode <;> simp only [Bool.false_eq_true, false_and] at h
    exact checkStarts_sound h.2.2.1 h.2.2.2
  · obtain ⟨-, slots, batteries, phases⟩ := h
    refine ⟨?_, fun t => checkPhases_sound phases⟩
    cases mode <;> succeeded [checkSlots] at slots
    · exact checkBatteries_sound batteries
    · exact ⟨checkBatteries_sound batteries, fun phase mem => ⟨_, of_decide_eq_true (List.all_eq_true.1 slots phase mem)⟩⟩

end Sensorcover
