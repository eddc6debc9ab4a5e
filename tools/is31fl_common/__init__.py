"""What the commands share. None of it is for users' programs."""
