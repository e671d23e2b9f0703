"""How it looks: charts drawn with matplotlib. Only `static.plot` ever touches pyplot."""
