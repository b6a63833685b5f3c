import Sensorcover.Data.Check
import Sensorcover.Data.Table
import Sensorcover.Lower.Boxes

/-!
Schedules without preemption, where each place can be judged by itself: there is no network, and no
point may be missed. The work then grows with the sensors, and not with sensors times moments.
-/

namespace Sensorcover
variable {I : Instance}

def startsOf (rows : List (Nat × Rat)) : Schedule := .starts fun s => rows.lookup s

/-- When each sensor is on. -/
def runs (I : Instance) (rows : List (Nat × Rat)) : Table (Option Span) :=
  rows.foldr (fun (s, start) table => table.set s (some ⟨start, start + I.duration s⟩)) (.empty I.sensors.size)

theorem on_of_runs {rows s run t} (h : (runs I rows).get s = some run) (now : run.low ≤ t ∧ t < run.high) :
    I.on (startsOf rows) t s := by
  have : (runs I rows).get s = (rows.lookup s).map fun start => ⟨start, start + I.duration s⟩ := by
    clear h
    induction rows with
    | nil => exact Table.get_empty
    | cons row rest ih => rw [runs, List.foldr_cons, ← runs, Table.get_set, ih]; grind
  obtain ⟨start, eq, rfl⟩ := Option.map_eq_some_iff.1 (this ▸ h)
  simpa [Instance.on, startsOf, eq] using now

def checkNoGap : Option Box → Check Unit
  | none => .ok ()
  | some gap => invalid s!"the schedule falls short at time {gap.time.low}"

theorem checkNoGap_ok {gap u} : checkNoGap gap = .ok u ↔ gap = none := by cases gap <;> simp [checkNoGap]

/-- A target or an element has only time to be covered. -/
private def Box.spot (time : Span) : Box := ⟨⟨0, 0⟩, ⟨0, 0⟩, time⟩

private theorem Box.holds_spot {time t} : (spot time).holds false (.plane 0 0) t ↔ time.low ≤ t ∧ t < time.high := by
  simp [holds, spot, shape, Shape.holds]

def checkPlaces (site : Site I) (rows : List (Nat × Rat)) (T : Rat) : Check Unit :=
  let runs := runs I rows
  let isStrip := I.region matches .interval ..
  match Box.ofShape ⟨0, T⟩ isStrip I.region with
  | some region => do
    within I.demands.isEmpty "an area has demands"
    let boxes := (List.range I.sensors.size).filterMap fun s => (runs.get s).bind (I.box isStrip · s)
    checkNoGap (Box.gap boxes region I.coverage)
  | none => do
    within (I.region matches .points _) "the region is neither a box nor a list"
    I.region.listed |> checkEach fun p =>
      checkNoGap (Box.gap ((site.cell p).filterMap fun s => (runs.get s).map .spot) (.spot ⟨0, T⟩) (site.demand p))

theorem checkPlaces_sound {site : Site I} {rows T t} (h : checkPlaces site rows T = .ok ()) (alone : I.network = none)
    (now : 0 ≤ t ∧ t < T) : I.Meets (I.on (startsOf rows) t) := by
  refine I.meets_of_watched fun p holds => ?_
  simp only [checkPlaces] at h
  split at h <;> succeeded [checkEach_ok, checkNoGap_ok, List.isEmpty_iff, site.demand_eq] at h
  next region eq =>
    refine Box.watched_of_gap List.nodup_range (I.demand_of_uniform h.1 ▸ h.2) ((Box.holds_ofShape eq).2 ⟨holds, now⟩) ?_
    intro s _ b isBox holds
    obtain ⟨run, isRun, isBox⟩ := Option.bind_eq_some_iff.1 isBox
    have ⟨live, now⟩ := (I.holds_box isBox).1 holds
    exact ⟨.direct alone (on_of_runs isRun now), live⟩
  next =>
    have listed : p ∈ I.region.listed := by
      have := h.1
      cases eq : I.region <;> simp [eq] at this
      simpa [eq, Shape.holds, Shape.listed] using holds
    refine Box.watched_of_gap site.nodup_cell (h.2 p listed) (Box.holds_spot.2 now) fun s mem b isBox holds => ?_
    obtain ⟨run, isRun, rfl⟩ := Option.map_eq_some_iff.1 isBox
    exact ⟨.direct alone (on_of_runs isRun (Box.holds_spot.1 holds)), site.mem_cell.1 mem⟩

end Sensorcover
