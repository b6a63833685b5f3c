import Sensorcover.Read.Json
import Sensorcover.Spec

/-! Numbers, points and objects, as both files write them. -/

namespace Sensorcover

/-- Names the place of a malformed value. -/
@[inline] def Check.at {α} (place : String) (check : Check α) : Check α :=
  check.mapError fun | .unchecked reason => .unchecked s!"{place}: {reason}" | other => other

def maxExponent := 400

/-- A decimal such as `-2.5e3`, or a fraction such as `10/3`. -/
def readRat (text : String) : Check Rat := do
  let bytes := text.toUTF8
  within (bytes.size ≤ maxWordLength) "a number is too long"
  let has (i : Nat) (signs : List Char) := i < bytes.size && signs.contains (.ofUInt8 bytes[i]!)
  let signed (i n : Nat) : Int := if has i ['-'] then -n else n
  let afterSign (i) := if has i ['-', '+'] then i + 1 else i
  let toEnd (i) : Check Nat := do
    within (i < bytes.size ∧ skipWhile isDigit bytes i = bytes.size) s!"{text.quote} is not a number"
    return decimal bytes i bytes.size
  let start := afterSign 0
  let point := skipWhile isDigit bytes start
  let whole := decimal bytes start point
  if start < point && point = bytes.size then return signed 0 whole
  if start < point && has point ['/'] then
    let denominator ← toEnd (point + 1)
    within (denominator ≠ 0) "a fraction has the denominator 0"
    return mkRat (signed 0 whole) denominator
  let fraction := if has point ['.'] then point + 1 else point
  let stop := skipWhile isDigit bytes fraction
  within ((start < point ∨ fraction < stop) ∧ (stop = bytes.size ∨ has stop ['e', 'E'])) s!"{text.quote} is not a number"
  let mantissa := mkRat (signed 0 (decimal bytes fraction stop whole)) (10 ^ (stop - fraction))
  if stop = bytes.size then return mantissa
  let exponent ← toEnd (afterSign (stop + 1))
  within (exponent ≤ maxExponent) "an exponent is beyond the limit"
  return mantissa * (10 : Rat) ^ signed (stop + 1) exponent

namespace Json
variable {α : Type}

def toBool : Json → Check Bool
  | .bool value => .ok value
  | _ => unchecked "expected true or false"

def toText : Json → Check String
  | .string text => .ok text
  | _ => unchecked "expected a string"

/-- An id or an element, for which a number stands by its text. -/
def toName : Json → Check String
  | .string text | .number text => .ok text
  | _ => unchecked "expected a string or a number"

def toRat (json : Json) : Check Rat := json.toName >>= readRat

def toAmount (json : Json) : Check Rat := do
  let amount ← json.toRat
  within (0 ≤ amount) s!"{amount} is negative"
  return amount

def toCount (least : Nat) (json : Json) : Check Nat := do
  let count ← json.toRat
  within (count.den = 1 ∧ least ≤ count.num) s!"expected a whole number of at least {least}"
  return count.num.toNat

def toList (item : Json → Check α) : Json → Check (List α)
  | .array items => mapEach (fun (json, i) => (item json).at s!"item {i}") (items.zipIdx 1)
  | _ => unchecked "expected a list"

def toPair {β} (first : Json → Check α) (second : Json → Check β) : Json → Check (α × β)
  | .array [a, b] => return (← first a, ← second b)
  | _ => unchecked "expected a list of two"

def toPoint : Json → Check Point
  | .string name => return .element name
  | .array [x] => return .line (← x.toRat)
  | .array [x, y] => return .plane (← x.toRat) (← y.toRat)
  | _ => unchecked "expected a point"

def keys : Json → List String
  | .object fields => fields.map (·.1)
  | _ => []

/-- It is an object with no other keys than these. -/
def only (json : Json) (known : List String) : Check Unit := do
  within (json matches .object _) "expected an object"
  json.keys |> checkEach fun key => within (key ∈ known) s!"the key {key.quote} does not belong here"

def optional (json : Json) (key : String) (read : Json → Check α) : Check (Option α) :=
  match json with
  | .object fields => (fields.lookup key).mapM fun value => (read value).at key
  | _ => unchecked "expected an object"

def get (json : Json) (key : String) (read : Json → Check α) : Check α := do
  (← json.optional key read).elim (unchecked s!"the key {key.quote} is missing") pure

end Json
end Sensorcover
