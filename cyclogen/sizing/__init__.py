"""Chooses what a design leaves open, by asking `rating`: stock parts, screws, tip cut, tip relief and tolerances."""
