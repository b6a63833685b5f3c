import Sensorcover.Data.Table
import Sensorcover.Requirement

/-! Who is heard, found by a search from the gateways. -/

namespace Sensorcover

def Network.Linked (net : Network) (r s : Nat) : Prop := (r, s) ∈ net.links ∨ (s, r) ∈ net.links

def Network.neighbours (net : Network) : Table (List Nat) :=
  net.links.foldr (fun (r, s) table => (table.modify r (s :: ·)).modify s (r :: ·)) .empty

theorem Network.mem_neighbours {net : Network} {r s} : s ∈ net.neighbours.get r ↔ net.Linked r s := by
  unfold neighbours Linked
  induction net.links with
  | nil => simp [default]
  | cons link rest ih => simp only [List.foldr_cons, Table.get_modify]; grind

/-- Depth first. `unseen` holds the sensors that are on and not found yet, and is the result. -/
def explore (neighbours : Table (List Nat)) (unseen : Flags) : (stack : List Nat) → (fuel : Nat) → Option Flags
  | [], _ => some unseen
  | _, 0 => none
  | s :: stack, fuel + 1 =>
    let next := (neighbours.get s).filter unseen.has
    explore neighbours (unseen.setEach false next) (next ++ stack) fuel

/-- What is found is reached from the stack. -/
theorem explore_sound {neighbours unseen stack fuel left} (h : explore neighbours unseen stack fuel = some left)
    (good : Nat → Prop) (step : ∀ r s, good r → s ∈ neighbours.get r → unseen.has s → good s)
    (start : ∀ s ∈ stack, good s) : ∀ s, unseen.has s → left.has s ∨ good s := by
  fun_induction explore neighbours unseen stack fuel with
  | case1 | case2 => grind
  | case3 _ _ _ _ next ih => have := ih h (by grind) (by grind); grind

/-- What is left has no neighbour on the stack, nor among what is found. -/
theorem explore_complete {neighbours unseen stack fuel left} (h : explore neighbours unseen stack fuel = some left) :
    ∀ s, left.has s → unseen.has s ∧ ∀ r, s ∈ neighbours.get r → r ∉ stack ∧ (unseen.has r → left.has r) := by
  fun_induction explore neighbours unseen stack fuel with
  | case1 | case2 => grind
  | case3 _ _ _ _ next ih => intro s isLeft; have := ih h s isLeft; grind

/-- Lists the sensors that are heard while the given ones are on. -/
structure Listener (I : Instance) where
  /-- `none` stands for a search that was cut short, which its fuel rules out. No proof needs that. -/
  heard : List Nat → Option (List Nat)
  exact {active list} : heard active = some list → ∀ s, s ∈ list ↔ I.Heard (· ∈ active) s

namespace Listener
variable {I : Instance}

def of (I : Instance) : Listener I :=
  match eq : I.network with
  | none => ⟨some, by
      rintro active _ ⟨⟩ s
      exact ⟨fun mem => .direct eq (by simpa), fun h => by simpa using h.is_on⟩⟩
  | some net =>
    let neighbours := net.neighbours
    let gateways := Flags.ofList net.gateways
    -- A repeated link can put a sensor on the stack again.
    let repeats := 2 * net.links.length
    { heard active :=
        let first := active.filter gateways.has
        (explore neighbours ((Flags.ofList active).setEach false first) first (active.length + repeats)).map
          fun left => active.filter (!left.has ·)
      exact {active list} h s := by
        obtain ⟨left, found, rfl⟩ := Option.map_eq_some_iff.1 h
        have near := @net.mem_neighbours
        have gateway (s) (mem : s ∈ active.filter gateways.has) : I.Heard (· ∈ active) s :=
          .gateway eq (by grind) (by grind)
        constructor
        · have := explore_sound found (I.Heard (· ∈ active))
            (fun r s heard mem unseen => .relayed eq (by grind) (near.1 mem) heard) gateway s
          grind
        · intro heard
          have complete := explore_complete found
          induction heard with
          | direct none => simp [eq] at none
          | @gateway _ s => have := complete s; grind
          | @relayed other r s same _ link =>
            obtain rfl : net = other := by grind
            have := fun isLeft => (complete s isLeft).2 r (near.2 link)
            grind }

def atLeast (listener : Listener I) (active : List Nat) : List Nat := rising ((listener.heard active).getD [])

def atMost (listener : Listener I) (active : List Nat) : List Nat := (listener.heard active).getD active

theorem nodup_atLeast (listener : Listener I) {active} : (listener.atLeast active).Nodup := nodup_rising

theorem heard_of_mem (listener : Listener I) {active s} (h : s ∈ listener.atLeast active) :
    I.Heard (· ∈ active) s := by
  cases eq : listener.heard active <;> simp [atLeast, eq] at h
  exact (listener.exact eq s).1 h

theorem mem_of_heard (listener : Listener I) {active s} (h : I.Heard (· ∈ active) s) :
    s ∈ listener.atMost active := by
  cases eq : listener.heard active <;> simp only [atMost, eq, Option.getD]
  · simpa using h.is_on
  · exact (listener.exact eq s).2 h

end Listener
end Sensorcover
