"""The rules of the stepping tasks. They only show things and score feet, and command no belt."""
