import Sensorcover.Data.Lists
import Sensorcover.Geometry.Index

/-! An instance with tables that answer quickly what the specification asks about a point. -/

namespace Sensorcover
open Std

structure Site (I : Instance) where
  /-- The sensors that are live at a point. -/
  cell : Point → List Nat
  demand : Point → Nat
  inRegion : Point → Bool
  mem_cell {s p} : s ∈ cell p ↔ I.live s p
  nodup_cell {p} : (cell p).Nodup
  demand_eq {p} : demand p = I.demand p
  inRegion_eq {p} : inRegion p = I.region.holds p

def Shape.listed : Shape → List Point
  | .points list => list
  | _ => []

theorem Instance.lt_size_of_live {I : Instance} {s p} (h : I.live s p) : s < I.sensors.size := by
  grind [Instance.live]

namespace Site

/-- For each point, the labels of the shapes that list it. -/
private def listers (shapes : List (Shape × Nat)) : HashMap Point (List Nat) :=
  shapes.foldr (init := ∅) fun (shape, s) map =>
    shape.listed.foldl (init := map) fun map p => map.insert p (s :: map.getD p [])

private theorem mem_listers {shapes p s} :
    s ∈ (listers shapes).getD p [] ↔ ∃ shape, (shape, s) ∈ shapes ∧ p ∈ shape.listed := by
  have inner (r) (list : List Point) (map : HashMap Point (List Nat)) :
      s ∈ (list.foldl (fun map p => map.insert p (r :: map.getD p [])) map).getD p [] ↔
        s ∈ map.getD p [] ∨ s = r ∧ p ∈ list := by
    induction list generalizing map with
    | nil => simp
    | cons q list ih => rw [List.foldl_cons, ih, HashMap.getD_insert]; grind
  induction shapes with
  | nil => simp [listers]
  | cons pair shapes ih =>
    refine (inner ..).trans ((or_congr_left ih).trans ?_)
    grind

private def demandTable (demands : List (Point × Nat)) : HashMap Point Nat :=
  demands.foldr (fun (p, k) map => map.insert p k) ∅

private theorem demandTable_eq {demands p} : (demandTable demands)[p]? = demands.lookup p := by
  induction demands with
  | nil => simp [demandTable]
  | cons pair rest ih => rw [demandTable, List.foldr_cons, ← demandTable]; grind

/-- Any point may be asked about. Those in `asked` and those that the region lists are fast. -/
def of (I : Instance) (asked : List Point) : Site I :=
  let shapes := (I.sensors.toList.map (·.shape)).zipIdx
  let index := Index.build shapes ((asked ++ I.region.listed).filter (!· matches .element _))
  let listers := listers shapes
  let demands := demandTable I.demands
  let listed := HashSet.ofList I.region.listed
  { cell p := rising (if p matches .element _ then listers.getD p [] else index.find p)
    demand p := demands[p]?.getD I.coverage
    inRegion p := if I.region matches .points _ then listed.contains p else I.region.holds p
    mem_cell {s p} := by
      have live : I.live s p ↔ ∃ shape, (shape, s) ∈ shapes ∧ shape.holds p := by
        simp [shapes, Instance.live, List.mem_zipIdx_iff_getElem?, Option.any_eq_true]; grind
      have this (shape : Shape) (name) : .element name ∈ shape.listed ↔ shape.holds (.element name) := by
        cases shape <;> simp [Shape.listed, Shape.holds]
      cases p <;> simp [live, index, listers, Index.mem_find, mem_listers, this]
    nodup_cell := nodup_rising
    demand_eq := by simp [demands, demandTable_eq, Instance.demand]
    inRegion_eq {p} := by cases h : I.region <;> simp [listed, h, Shape.listed, Shape.holds] }

end Site
end Sensorcover
