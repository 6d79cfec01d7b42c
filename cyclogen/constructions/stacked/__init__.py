"""A reducer whose ring lies between two covers. Its output pins are cantilevered, or held at both ends."""
