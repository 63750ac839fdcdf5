"""Tables of ties, of memberships and of nodes. Network files are brought to the same form."""
