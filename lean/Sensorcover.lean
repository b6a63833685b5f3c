import Sensorcover.Examples
