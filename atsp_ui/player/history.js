// Streamlit adds an entry to the browser's history for every address, also for the bare ones that it passes through
// on a change of page. Back should lead to the page or instance before, so steps and bare addresses get none.

{
  const push = history.pushState.bind(history);
  const withoutStep = (address) => {
    const url = new URL(address, location.href);
    url.searchParams.delete("step");
    return url.href;
  };
  history.pushState = (state, title, address) => {
    const passing = !location.search || withoutStep(address) === withoutStep(location.href);
    return passing ? history.replaceState(state, title, address) : push(state, title, address);
  };
}
