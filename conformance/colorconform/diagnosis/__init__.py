"""Put what the judge found into words and records. Nothing here can move a verdict."""
