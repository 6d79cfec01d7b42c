"""From a part that exists to its design; and a made part against its design."""
