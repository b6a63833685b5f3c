import Sensorcover.Data.Lists
import Sensorcover.Geometry.Site

/-! What follows from the definition of a requirement. Above all, it is monotone. -/

namespace Sensorcover.Instance
variable {I : Instance} {on more : Nat → Bool}

theorem Heard.is_on {s} (h : I.Heard on s) : on s := by cases h <;> assumption

theorem Heard.mono {s} (h : I.Heard on s) (sub : ∀ s, on s → more s) : I.Heard more s := by
  induction h with
  | direct none isOn => exact .direct none (sub _ isOn)
  | gateway net isOn mem => exact .gateway net (sub _ isOn) mem
  | relayed net isOn link _ ih => exact .relayed net (sub _ isOn) link ih

theorem Watched.mono {p} (h : I.Watched on p) (sub : ∀ s, on s → more s) : I.Watched more p :=
  Nat.le_trans h <| List.countP_mono_left fun s _ => by simpa using fun h live => ⟨h.mono sub, live⟩

theorem Meets.mono (h : I.Meets on) (sub : ∀ s, on s → more s) : I.Meets more := by
  unfold Meets at *
  split at h
  · refine Nat.le_trans (List.countP_mono_left fun p _ => ?_) h
    simpa using mt (Watched.mono · sub)
  · exact fun p holds => (h p holds).mono sub

theorem Meets.watched {p} (h : I.Meets on) (strict : I.mayMiss = 0) (holds : I.region.holds p) :
    I.Watched on p := by
  unfold Meets at h
  split at h
  next list eq => simp_all [Shape.holds]
  next => exact h p holds

theorem meets_of_watched (h : ∀ p, I.region.holds p → I.Watched on p) : I.Meets on := by
  unfold Meets
  split
  next list eq =>
    rw [List.countP_eq_zero.2 fun p mem => by simpa using h p (by simpa [eq, Shape.holds])]
    exact Nat.zero_le _
  next => exact h

theorem demand_of_uniform {p} (h : I.demands = []) : I.demand p = I.coverage := by simp [demand, h]

/-- To show that a point is watched, list enough sensors that count there. -/
theorem watched_of_list {p} {list : List Nat} {counts : Nat → Bool} (nodup : list.Nodup)
    (h : ∀ s ∈ list, counts s → I.Heard on s ∧ I.live s p) (enough : I.demand p ≤ list.countP counts) :
    I.Watched on p :=
  Nat.le_trans enough <| countP_le_countP nodup fun s mem yes => by
    simpa [h s mem yes] using lt_size_of_live (h s mem yes).2

/-- A list that holds everyone who counts at a watched point has enough of them. -/
theorem Watched.le_countP {p} {list : List Nat} {counts : Nat → Bool} (watched : I.Watched on p)
    (h : ∀ s, I.Heard on s → I.live s p → s ∈ list ∧ counts s) : I.demand p ≤ list.countP counts :=
  Nat.le_trans watched <| countP_le_countP List.nodup_range fun s _ => by simpa using h s

end Sensorcover.Instance
