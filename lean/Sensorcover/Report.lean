import Sensorcover.Checker

/-! A verdict or a refusal, as one line of JSON. -/

namespace Sensorcover

/-- A JSON number if the decimal ends, and otherwise a fraction in a string. -/
def amountJson (amount : Rat) : String :=
  match (List.range (amount.den.log2 + 1)).find? (10 ^ · % amount.den = 0) with
  | none => s!"\"{amount}\""
  | some 0 => toString amount.num
  | some places =>
    let digits := amount.num.natAbs * 10 ^ places / amount.den
    let fraction := toString (digits % 10 ^ places)
    s!"{if amount < 0 then "-" else ""}{digits / 10 ^ places}.{"".pushn '0' (places - fraction.length)}{fraction}"

/-- Control characters become blanks, since the text may come from a stranger's file. -/
def printable (text : String) : String := text.map fun c => if c < ' ' || '\x7f' ≤ c && c ≤ '\x9f' then ' ' else c

def Verdict.json (verdict : Verdict) (hasGadget : Bool) : String :=
  let mode := match verdict.mode with
    | .unbroken => "false"
    | .preemptive => "true"
    | .slots slot => s!"true,\"slot\":{amountJson slot}"
  let unchecked := (if verdict.lower.isNone then ["\"lower\""] else []) ++ if hasGadget then ["\"gadget\""] else []
  s!"\{\"valid\":true,\"preemptive\":{mode},\"lower\":{verdict.lower.elim "null" amountJson}," ++
    s!"\"upper\":{amountJson verdict.upper},\"unchecked\":[{",".intercalate unchecked}]}"

def Refusal.json (refusal : Refusal) : String :=
  let (valid, reason) := match refusal with
    | .invalid reason => ("false", reason)
    | .unchecked reason => ("null", reason)
  s!"\{\"valid\":{valid},\"lower\":null,\"upper\":null,\"reason\":{(printable reason).quote}}"

end Sensorcover
