import Sensorcover.Checker
import Sensorcover.Examples
