import Sensorcover.Data.Lists
import Sensorcover.Data.Words

/-! Strict JSON: no `null`, no repeated key, and numbers kept as their text. -/

namespace Sensorcover

inductive Json
  | bool (value : Bool)
  | number (text : String)
  | string (text : String)
  | array (items : List Json)
  | object (fields : List (String × Json))

namespace Json

/-- The character at a position, or a zero beyond the end. -/
@[inline] private def peek (bytes : ByteArray) (i : Nat) : Char := if h : i < bytes.size then .ofUInt8 bytes[i] else '\x00'

private def malformed {α} (i : Nat) (cause : String) : Check α := unchecked s!"byte {i + 1}: {cause}"

private def hexadecimal (bytes : ByteArray) (i : Nat) : Check Nat :=
  (List.range 4).foldlM (init := 0) fun value k =>
    match "0123456789abcdef".toList.idxOf? (peek bytes (i + k)).toLower with
    | some digit => .ok (16 * value + digit)
    | none => malformed i "expected four hexadecimal digits"

/-- What follows a backslash, and the position after it. -/
private def escape (bytes : ByteArray) (i : Nat) : Check (Char × Nat) := do
  if let some c := ("\"\\/bfnrt".toList.zip "\"\\/\x08\x0c\n\r\t".toList).lookup (peek bytes i) then return (c, i + 1)
  if peek bytes i != 'u' then malformed i "unknown escape"
  let high ← hexadecimal bytes (i + 1)
  if high.isValidChar then return (.ofNat high, i + 5)
  let low ← hexadecimal bytes (i + 7)
  if high < 0xdc00 && peek bytes (i + 5) == '\\' && peek bytes (i + 6) == 'u' && low / 0x400 = 0xdc00 / 0x400 then
    return (.ofNat (0x10000 + high % 0x400 * 0x400 + low % 0x400), i + 11)
  malformed i "half a surrogate pair"

/-- The rest of a string, from after its opening quote. -/
private def text (bytes : ByteArray) (i : Nat) (read := ByteArray.empty) (fuel := bytes.size) : Check (String × Nat) := do
  let stop := skipWhile (fun b => 32 ≤ b && b != 34 && b != 92) bytes i
  let read := bytes.copySlice i read read.size (stop - i) (exact := false)
  match peek bytes stop, fuel with
  | '"', _ => if let some whole := String.fromUTF8? read then return (whole, stop + 1) else malformed i "not UTF-8"
  | '\\', fuel + 1 =>
    let (c, next) ← escape bytes (stop + 1)
    text bytes next ((String.utf8EncodeChar c).foldl .push read) fuel
  | _, _ => malformed stop "a string does not end"

private def numberEnd (bytes : ByteArray) (start : Nat) : Check Nat := do
  let digits (i) := if (peek bytes i).isDigit then .ok (skipWhile isDigit bytes i) else malformed i "expected a digit"
  let i := if peek bytes start == '-' then start + 1 else start
  let i ← if peek bytes i == '0' then pure (i + 1) else digits i
  let i ← if peek bytes i == '.' then digits (i + 1) else pure i
  if (peek bytes i).toLower != 'e' then return i
  digits (if peek bytes (i + 1) matches '+' | '-' then i + 2 else i + 1)

private def skip := skipWhile fun b => isBlank b && b != 12

private def expect (bytes : ByteArray) (i : Nat) (c : Char) : Check Nat :=
  if peek bytes (skip bytes i) == c then .ok (skip bytes i + 1) else malformed (skip bytes i) s!"expected {c}"

/-- Items between commas, up to the closing bracket. -/
@[specialize] private def items {α} (bytes : ByteArray) (close : Char) (item : Nat → Check (α × Nat)) (i : Nat) :
    Check (List α × Nat) :=
  if peek bytes (skip bytes i) == close then .ok ([], skip bytes i + 1) else more i [] bytes.size
where
  @[specialize] more (i : Nat) (read : List α) (fuel : Nat) : Check (List α × Nat) := do
    let (value, i) ← item i
    match peek bytes (skip bytes i), fuel with
    | ',', fuel + 1 => more (skip bytes i + 1) (value :: read) fuel
    | _, _ => return ((value :: read).reverse, ← expect bytes i close)

private def value (bytes : ByteArray) (i : Nat) : (depth : Nat) → Check (Json × Nat)
  | 0 => malformed i "brackets are nested too deeply"
  | depth + 1 => do
    let i := skip bytes i
    match peek bytes i with
    | '"' => Prod.map .string id <$> text bytes (i + 1)
    | '[' => Prod.map .array id <$> items bytes ']' (value bytes · depth) (i + 1)
    | '{' =>
      let (fields, next) ← items bytes '}' (i := i + 1) fun i => do
        let (key, i) ← text bytes (← expect bytes i '"')
        Prod.map (key, ·) id <$> value bytes (← expect bytes i ':') depth
      if hasRepeats (fields.map (·.1)) then malformed i "this object repeats a key" else return (.object fields, next)
    | c =>
      if c == '-' || c.isDigit then
        let next ← numberEnd bytes i
        return (.number (.fromUTF8! (bytes.extract i next)), next)
      if bytes.extract i (i + 4) == "true".toUTF8 then return (.bool true, i + 4)
      if bytes.extract i (i + 5) == "false".toUTF8 then return (.bool false, i + 5)
      malformed i "expected a value other than null"

def maxDepth := 64

def parse (bytes : ByteArray) : Check Json := do
  let (json, next) ← value bytes 0 maxDepth
  if skip bytes next < bytes.size then malformed (skip bytes next) "text follows the value" else return json

end Json
end Sensorcover
