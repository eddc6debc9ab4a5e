"""What `is31fl-layout` and `is31fl-image` share. None of it is for users' programs."""
