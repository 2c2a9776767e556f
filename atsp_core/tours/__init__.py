"""From edges to a closed walk, from that walk to a lighter one, and on request to the lightest."""
