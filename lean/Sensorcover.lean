import Sensorcover.Examples
import Sensorcover.Lower.Starts
import Sensorcover.Upper.Budget
