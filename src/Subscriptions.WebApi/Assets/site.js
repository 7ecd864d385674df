// Every page works without this file. It only adds comfort.
const address = new URL(location.href);
if (address.searchParams.has("token")) {
  // The cookie has taken over, so the credential need not stay in the address bar.
  address.searchParams.delete("token");
  history.replaceState(null, "", address);
}

const closeMenus = except => document.querySelectorAll("details.more[open]").forEach(menu => {
  if (!menu.contains(except)) menu.open = false;
});

document.addEventListener("click", event => closeMenus(event.target));
document.addEventListener("keydown", event => {
  if (event.key === "Escape") {
    event.target.closest("details.more")?.querySelector("summary").focus();
    closeMenus(null);
  }

  const search = document.getElementById("search");
  if (event.key === "/" && search && !event.target.matches("input, textarea, select")) {
    event.preventDefault();
    search.focus();
  }
});

document.querySelector("[aria-invalid=true]")?.focus();
