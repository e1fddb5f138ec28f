"""Dear ImGui: its drawing, its look, and the controls made of it."""
