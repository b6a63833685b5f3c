import Sensorcover.Lrat.Replay
import Sensorcover.Order.Symmetry
import Sensorcover.Order.Waste

/-! The `lrat` proof: the clauses with any choice of rules have a model if the answer is yes. -/

namespace Sensorcover.Order
variable {Q : Question}

inductive Rule | overlap | boundary | waste | twins | mirror | slots
  deriving DecidableEq

def formula (V : Layout Q) (names : Names) (rules : List Rule) : Formula :=
  basic V ++
  ((if .overlap ∈ rules then overlap V else []) ++
  ((if .boundary ∈ rules then boundary V else []) ++
  ((if .waste ∈ rules then waste V names else []) ++
  ((if .twins ∈ rules then twins V else []) ++
  ((if .mirror ∈ rules then mirror V else []) ++
  (if .slots ∈ rules then slots V else []))))))

theorem formula_satisfiable (V : Layout Q) (names : Names) (rules : List Rule) {start} (covers : Q.Covers start) :
    ∃ M, Sat M (formula V names rules) := by
  obtain ⟨best, first⟩ := covers.covering.exists_first Q.size
  obtain ⟨M, reads, extra⟩ := V.exists_model first.early (names.values Q best)
  refine ⟨M, ?_⟩
  simp [formula, basic_sat reads first.covers, overlap_sat reads first.covers, boundary_sat reads first.covers,
    waste_sat reads first.covers extra, twins_sat reads first, mirror_sat reads first, slots_sat reads first]

def maxSize := 100000000

def check (Q : Question) (rules : List Rule) (bytes : ByteArray) : Check Unit := do
  let pairs := total (List.range Q.cellCount) fun c => (Q.cells.get c).length
  within (Q.H * (pairs + Q.cellCount + 15 * Q.size + 1) ≤ maxSize) "the formula is beyond the limit on its size"
  let V := Layout.of Q
  let names := if .waste ∈ rules then Names.of Q else {}
  let firstNew := V.unused + names.statements.size
  Lrat.check (formula V names rules) firstNew bytes

theorem check_sound {rules bytes start} (h : check Q rules bytes = .ok ()) : ¬ Q.Covers start := fun covers => by
  succeeded [check] at h
  exact (formula_satisfiable _ _ rules covers).elim (Lrat.check_sound h.2)

end Sensorcover.Order
