// The theme follows the system until the user picks one. It is set before the first paint.
const root = document.documentElement;
root.style.colorScheme = localStorage.getItem("theme") ?? "";

document.addEventListener("click", event => {
  if (event.target.closest("[data-skip]")) document.querySelector("main").focus();
  if (!event.target.closest("[data-theme-switch]")) return;
  const dark = root.style.colorScheme ? root.style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  localStorage.setItem("theme", root.style.colorScheme = dark ? "light" : "dark");
});

document.addEventListener("keydown", event => {
  const typing = event.target.closest("input, textarea, select");
  if ((event.key === "/" && !typing) || (event.key === "k" && (event.ctrlKey || event.metaKey))) {
    event.preventDefault();
    document.getElementById("search")?.focus();
  }
});

// An open page lives on its connection and not on the cookie, so the other tabs are told of a sign-out.
const signOut = new BroadcastChannel("sign-out");
signOut.onmessage = () => location.replace("/sign-in");
document.addEventListener("submit", event => {
  if (event.target.matches("[action='/sign-out']")) signOut.postMessage(null);
});
