import Sensorcover.Examples
import Sensorcover.Lower.Starts
import Sensorcover.Lrat.Replay
import Sensorcover.Question.Tree
import Sensorcover.Upper.Surplus
