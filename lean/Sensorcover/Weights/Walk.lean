import Sensorcover.Data.Words
import Sensorcover.Weights.Prices

/-! Walks the tree of a `weights` proof. A first subtree gets a copy of its node, so nothing is undone. -/

namespace Sensorcover.Weights.Search

/-- The prices up to the next `]`, and the position after it. -/
def readPrices (search : Search) (node : Node) (bytes : ByteArray) (i : Nat) (price : Table Nat) :
    (fuel : Nat) → Check (Table Nat × Nat)
  | 0 => invalid "a list of prices does not end"
  | fuel + 1 =>
    match readWord bound128 bytes i with
    | .sign ']' next => .ok (price, next)
    | .number false (cut + 1) next => do
      ensure (0 < node.lack.get cut) s!"number {cut + 1} gets a price, and is not uncovered"
      let .number false value next := readWord bound128 bytes next | invalid s!"no price follows byte {next}"
      readPrices search node bytes next (price.set cut value) fuel
    | _ => invalid s!"a list of prices breaks off at byte {i}"

/-- Closes the node, and returns the position after its subtree. -/
def walk (search : Search) (bytes : ByteArray) (node : Node) (i : Nat) : (fuel : Nat) → Check Nat
  | 0 => invalid "the steps end before the tree does"
  | fuel + 1 =>
    match readWord bound128 bytes i with
    | .number false (s + 1) next => do
      ensure (search.isAvailable node s) s!"sensor number {s + 1} is not available at byte {i}"
      let next ← walk search bytes (search.take node s) next fuel
      walk search bytes { node with free := node.free.setEach false [s] } next fuel
    | .number true (cut + 1) next => do
      ensure (cut < search.cutCount ∧ search.isFirm cut ∧
        (search.cuts.get cut).sensors.countP (search.isAvailable node) < node.lack.get cut)
        s!"number {cut + 1} does not close the node at byte {i}"
      return next
    | .sign '!' next => do
      ensure (search.fails (node.taken ++ search.available node)) s!"'!' does not close the node at byte {i}"
      return next
    | .sign '*' next =>
      let available := search.available node
      let banned := search.banned node available (search.shares node available)
      walk search bytes { node with free := node.free.setEach false banned } next fuel
    | .sign '[' next => do
      let (price, next) ← search.readPrices node bytes next (.empty search.cutCount) fuel
      let banned := search.banned node (search.available node) price
      walk search bytes { node with free := node.free.setEach false banned } next fuel
    | .over => invalid "the steps end before the tree does"
    | _ => invalid s!"the word after byte {i} is no step"

theorem walk_sound {search : Search} {bytes node i fuel next on rest} (passes : search.Passes on)
    (h : search.walk bytes node i fuel = .ok next) : ¬ search.Completes node on rest := by
  induction fuel generalizing node i next rest with
  | zero => cases h
  | succ fuel ih =>
    intro completes
    rw [walk] at h
    split at h <;> try succeeded [] at h
    next s _ _ =>
      obtain ⟨-, _, first, second⟩ := h
      by_cases mem : s ∈ rest
      · exact ih first (completes.take mem)
      · exact ih second (completes.ban (by simpa))
    next cut _ _ =>
      obtain ⟨⟨lt, firm, few⟩, -⟩ := h
      refine Nat.not_le.2 few (Nat.le_trans (completes.lack cut lt (passes.firm_met cut lt firm)) ?_)
      exact countP_le_countP completes.nodup fun s mem inCut =>
        ⟨of_decide_eq_true inCut, (List.mem_filter.1 (completes.available mem)).2⟩
    next =>
      exact passes.not_fails _ (fun s isOn => List.mem_append.2 ((completes.split s isOn).imp_right completes.available)) h.1
    next => exact ih h (completes.ban (banned_sound passes completes _))
    next =>
      obtain ⟨_, -, h⟩ := h
      exact ih h (completes.ban (banned_sound passes completes _))

end Sensorcover.Weights.Search
