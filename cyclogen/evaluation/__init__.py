"""A design taken through the layers below: its faults, its figures and its warnings."""
