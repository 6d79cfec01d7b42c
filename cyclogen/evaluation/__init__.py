"""Takes a design through the layers below, and gives its status, its figures and its warnings."""
