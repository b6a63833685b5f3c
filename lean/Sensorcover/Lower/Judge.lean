import Sensorcover.Lower.Boxes
import Sensorcover.Network

/-! A test that a set of sensors meets the requirement. -/

namespace Sensorcover

structure Judge (I : Instance) where
  approves : List Nat → Bool
  sound {active} : approves active → I.Meets (· ∈ active)

namespace Judge
variable {I : Instance}

/-- How many of the sensors see each point. -/
def tally (sees : Table (List Nat)) (sensors : List Nat) (counts : Table Nat) : Table Nat :=
  sensors.foldl (fun counts s => counts.modifyEach (· + 1) (sees.get s)) counts

theorem get_tally {sees : Table (List Nat)} {sensors counts i} (nodup : ∀ s, (sees.get s).Nodup) :
    (tally sees sensors counts).get i = counts.get i + sensors.countP (i ∈ sees.get ·) := by
  induction sensors generalizing counts with
  | nil => rfl
  | cons s rest ih => rw [tally, List.foldl_cons, ← tally, ih, Table.get_modifyEach (nodup s)]; grind

def ofPoints (site : Site I) (listener : Listener I) (list : List Point) (eq : I.region = .points list) :
    Judge I :=
  let points := list.toArray
  -- Most schedules are judged place by place, and never need this.
  let sees := Thunk.mk fun _ => Table.transpose (fun i => site.cell points[i]!) points.size
  let demands := list.zipIdx.map fun (p, i) => (site.demand p, i)
  { approves active :=
      let counts := tally sees.get (listener.atLeast active) (.empty points.size)
      demands.countP (fun (demand, i) => counts.get i < demand) ≤ I.mayMiss
    sound {active} h := by
      have sees_eq (s) : sees.get.get s = _ := Table.get_transpose fun _ _ => site.nodup_cell
      simp only [Instance.Meets, eq]
      refine Nat.le_trans ?_ (of_decide_eq_true h)
      conv => lhs; rw [← List.zipIdx_map_fst 0 list]
      simp only [demands, List.countP_map]
      refine List.countP_mono_left fun (p, i) mem => ?_
      have at_i : points[i]! = p := by grind
      simp only [Function.comp, decide_eq_true_eq, site.demand_eq, ← Nat.not_le]
      refine mt fun enough => ?_
      rw [get_tally fun s => sees_eq s ▸ List.nodup_range.filter _] at enough
      refine Instance.watched_of_list listener.nodup_atLeast (fun s mem yes => ⟨listener.heard_of_mem mem, ?_⟩)
        (Nat.le_trans enough (Nat.le_of_eq (by rw [Table.get_empty]; exact Nat.zero_add _)))
      simp only [sees_eq, List.mem_filter, decide_eq_true_eq, at_i] at yes
      exact site.mem_cell.1 yes.2 }

/-- A set of sensors has no times of its own, so all get these. -/
private def always : Span := ⟨0, 1⟩

def ofBox (listener : Listener I) (isStrip : Bool) (region : Box)
    (eq : Box.ofShape always isStrip I.region = some region) (uniform : I.demands = []) : Judge I where
  approves active := (Box.gap ((listener.atLeast active).filterMap (I.box isStrip always)) region I.coverage).isNone
  sound h := I.meets_of_watched fun _ holds =>
    Box.watched_of_gap (t := 0) listener.nodup_atLeast (I.demand_of_uniform uniform ▸ Option.isNone_iff_eq_none.1 h)
      ((Box.holds_ofShape eq).2 ⟨holds, by decide⟩)
      fun _ mem _ isBox holds => ⟨listener.heard_of_mem mem, ((I.holds_box isBox).1 holds).1⟩

/-- There is none for an area that involves disks, ellipses or polygons. -/
def of (site : Site I) : Option (Judge I) :=
  match eq : I.region with
  | .points list => some (ofPoints site (.of I) list eq)
  | _ =>
    let isStrip := I.region matches .interval ..
    match box : Box.ofShape always isStrip I.region with
    | none => none
    | some region =>
      if h : I.demands = [] ∧ I.sensors.all fun sensor => (Box.ofShape always isStrip sensor.shape).isSome
      then some (ofBox (.of I) isStrip region box h.1) else none

end Judge
end Sensorcover
