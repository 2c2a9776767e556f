"""The proof of the flow theorem, on the current instance."""

import streamlit as st

from atsp_ui.shell.router import open_page

open_page()
st.subheader("The flow theorem", anchor=False)
st.markdown(
    "Theorem 2.1 says that any minimal set of terminals has at most $8\\,x^*(E_1)$ members. The algorithm only uses "
    "the result; the steps above follow its proof on this instance. The proof has most to say where some terminal "
    "takes in less than $1/4$, as in the sample *Small terminals*."
)
