"""The ways of building a drive. From chosen sizes each gives its parts and their `Machine`."""
