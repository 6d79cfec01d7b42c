"""What can be bought: materials, lubricants, bearings, and standard sizes of pins, screws, seals and tools."""
