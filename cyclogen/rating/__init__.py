"""The assembled drive: its loads, losses, heat, limits and verdict, and the choice of its stock parts."""
