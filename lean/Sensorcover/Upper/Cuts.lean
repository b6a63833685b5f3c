import Sensorcover.Data.Check
import Sensorcover.Network

/-! The cuts that a proof's points and blockers give. See `encodings/cuts.md`. -/

namespace Sensorcover
variable {I : Instance}

structure Cut where
  sensors : List Nat
  need : Nat
  deriving Inhabited

def Cut.isMet (cut : Cut) (on : Nat → Bool) : Bool := cut.need ≤ cut.sensors.countP on

/-- A set of usable sensors that meets the requirement. -/
def Instance.Cover (I : Instance) (usable on : Nat → Bool) : Prop := I.Meets on ∧ ∀ s, on s → usable s

structure Cuts (I : Instance) (usable : Nat → Bool) where
  ofPoints : List Cut
  ofBlockers : List Cut
  /-- Whether these sensors together leave too many of the proof's points short. -/
  fails : List Nat → Bool
  nodup : ∀ cut ∈ ofPoints ++ ofBlockers, cut.sensors.Nodup
  few_missed {on} : I.Cover usable on → ofPoints.countP (!·.isMet on) ≤ I.mayMiss
  blockers_met {on} : I.Cover usable on → ∀ cut ∈ ofBlockers, cut.isMet on
  fails_sound {active} : fails active → ¬ I.Meets (· ∈ active)

/-- The points lie in the region, and none could be counted as missed too often. -/
def Instance.Samples (I : Instance) (points : List Point) : Prop :=
  (∀ p ∈ points, I.region.holds p) ∧ (I.mayMiss = 0 ∨ ∀ p ∈ points, points.count p ≤ I.region.listed.count p)

theorem Instance.Samples.few_short {points on} (samples : I.Samples points) (meets : I.Meets on)
    {isShort : Point → Bool} (short : ∀ p, isShort p → ¬ I.Watched on p) : points.countP isShort ≤ I.mayMiss := by
  rcases samples.2 with strict | few
  · rw [List.countP_eq_zero.2 fun p mem yes => short p yes (meets.watched strict (samples.1 p mem))]
    exact Nat.zero_le _
  · refine Nat.le_trans (countP_le_of_count_le few) ?_
    unfold Meets at meets
    cases eq : I.region <;> simp only [Shape.listed, List.countP_nil, Nat.zero_le]
    rw [eq] at meets
    exact Nat.le_trans (List.countP_mono_left fun p _ yes => by simpa using short p yes) meets

def checkPoints (site : Site I) (points : List Point) : Check (PLift (I.Samples points)) :=
  let listed := counts points
  let inRegion := counts (if I.mayMiss = 0 then [] else I.region.listed)
  if inside : points.all site.inRegion then
    if few : I.mayMiss = 0 ∨ points.all fun p => listed.getD p 0 ≤ inRegion.getD p 0 then
      .ok ⟨by simpa [site.inRegion_eq] using inside, by by_cases h : I.mayMiss = 0 <;> simp_all [listed, inRegion]⟩
    else invalid "the proof lists a point more often than the region does"
  else invalid "a point of the proof is not in the region"

def pointsFail (listener : Listener I) (cells : List Cut) (active : List Nat) : Bool :=
  let heard := Flags.ofList (listener.atMost active)
  I.mayMiss < cells.countP (!·.isMet heard.has)

theorem pointsFail_sound {site : Site I} {listener : Listener I} {points active} (samples : I.Samples points)
    (h : pointsFail listener (points.map fun p => ⟨site.cell p, site.demand p⟩) active) :
    ¬ I.Meets (· ∈ active) := fun meets => by
  rw [pointsFail, decide_eq_true_eq, List.countP_map] at h
  refine Nat.not_le.2 h (samples.few_short meets fun p short watched => ?_)
  have := watched.le_countP (list := site.cell p) (counts := (Flags.ofList (listener.atMost active)).has)
    fun s heard live => ⟨site.mem_cell.2 live, by simpa using listener.mem_of_heard heard⟩
  simp [Cut.isMet, site.demand_eq, this] at short

/-- Format 1 knows no demands, and asks for one sensor at each point. -/
def Cuts.of (site : Site I) (usable : Flags) (bounded : ∀ s, usable.has s → s < I.sensors.size)
    (knowsDemands : Bool) (points : List Point) (blockers : List (List Nat)) : Check (Cuts I usable.has) := do
  let ⟨samples⟩ ← checkPoints site points
  let cells : List Cut := points.map fun p => ⟨site.cell p, site.demand p⟩
  let listener := Listener.of I
  let everyone := (List.range I.sensors.size).filter usable.has
  ensure (blockers.all (!hasRepeats ·)) "a blocker names a sensor twice"
  if blocks : blockers.all fun blocker =>
      let named := Flags.ofList blocker
      pointsFail listener cells (everyone.filter (!named.has ·)) then
    return {
      ofPoints := cells.map fun cell =>
        ⟨cell.sensors.filter usable.has, if knowsDemands then cell.need else min 1 cell.need⟩
      ofBlockers := blockers.map fun blocker => ⟨rising (blocker.filter usable.has), 1⟩
      fails := pointsFail listener cells
      nodup := by
        simp only [List.mem_append, List.mem_map, cells]
        rintro _ (⟨_, ⟨p, _, rfl⟩, rfl⟩ | ⟨_, _, rfl⟩)
        · exact site.nodup_cell.filter _
        · exact nodup_rising
      few_missed := fun {on} cover => by
        simp only [cells, List.countP_map]
        refine samples.few_short cover.1 fun p short watched => ?_
        have := watched.le_countP (list := (site.cell p).filter usable.has) (counts := on) fun s heard live =>
          ⟨List.mem_filter.2 ⟨site.mem_cell.2 live, cover.2 s heard.is_on⟩, heard.is_on⟩
        simp only [Function.comp, Cut.isMet, site.demand_eq] at short
        grind
      blockers_met := fun {on} cover cut mem => by
        obtain ⟨blocker, listed, rfl⟩ := List.mem_map.1 mem
        have fails := pointsFail_sound samples (List.all_eq_true.1 blocks blocker listed)
        refine decide_eq_true (List.countP_pos_iff.2 (Classical.byContradiction fun none => ?_))
        refine fails (cover.1.mono fun s isOn => ?_)
        have := cover.2 s isOn
        simp only [mem_rising, everyone] at none ⊢
        grind
      fails_sound := pointsFail_sound samples }
  else invalid "a blocker does not block: the other sensors keep the proof's points watched"

namespace Cuts
variable {usable : Nat → Bool}

def firm (cuts : Cuts I usable) : List Cut := (if I.mayMiss = 0 then cuts.ofPoints else []) ++ cuts.ofBlockers

/-- The firm cuts, as sets of which every cover holds a sensor. -/
def cells (cuts : Cuts I usable) : List (List Nat) := (cuts.firm.filter (0 < ·.need)).map (·.sensors)

theorem cells_hit {cuts : Cuts I usable} {on cell} (cover : I.Cover usable on) (mem : cell ∈ cuts.cells) :
    ∃ s ∈ cell, on s := by
  obtain ⟨cut, mem, rfl⟩ := List.mem_map.1 mem
  have met : cut.isMet on := by
    have := cuts.few_missed cover
    have := cuts.blockers_met cover cut
    have := @List.countP_eq_zero _ cuts.ofPoints (!·.isMet on)
    grind [firm]
  exact List.countP_pos_iff.1 (by grind [Cut.isMet])

end Cuts
end Sensorcover
