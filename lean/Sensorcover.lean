import Sensorcover.Examples
import Sensorcover.Lower.Phases
import Sensorcover.Lower.Starts
