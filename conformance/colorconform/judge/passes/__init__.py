"""The passes of the search. Each proposes hypotheses, and the score alone chooses among them."""
