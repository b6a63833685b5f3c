import Sensorcover.Examples
import Sensorcover.Lower.Starts
import Sensorcover.Order.Encoding
import Sensorcover.Question.Tree
import Sensorcover.Upper.Surplus
