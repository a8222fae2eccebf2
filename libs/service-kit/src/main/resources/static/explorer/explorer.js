const STORED = "trunkline.token";
const element = (id) => document.getElementById(id);

async function call(path, options) {
  const response = await fetch(path, options);
  const body = await response.json();
  if (!response.ok) {
    throw new Error(body.detail);
  }
  return body;
}

async function explore(token) {
  const headers = { Authorization: `Bearer ${token}` };
  const me = await call("../api/v1/tokens/current", { headers });
  const spec = await call("../api/v1/openapi.json", { headers });
  sessionStorage.setItem(STORED, token);
  element("who").textContent = `${me.person} (${me.role})`;
  element("sign-in").hidden = true;
  element("sign-out").hidden = false;
  const explorer = window.SwaggerUIBundle({
    spec,
    domNode: element("explorer"),
    tryItOutEnabled: true,
    validatorUrl: null,
    onComplete: () => explorer.preauthorizeApiKey("token", token),
  });
}

function askForToken(trouble) {
  sessionStorage.removeItem(STORED);
  element("sign-in").hidden = false;
  element("trouble").textContent = trouble?.message ?? "";
}

async function start() {
  // The code comes in the fragment, which no server or proxy logs.
  const code = new URLSearchParams(location.hash.slice(1)).get("code");
  let token = sessionStorage.getItem(STORED);
  if (code) {
    history.replaceState(null, "", location.pathname);
    const body = JSON.stringify({ code });
    token = (await call("../sign-in", { method: "POST", headers: { "Content-Type": "application/json" }, body })).token;
  }
  return token ? explore(token) : askForToken();
}

element("sign-in").addEventListener("submit", (event) => {
  event.preventDefault();
  explore(element("token").value.trim()).catch(askForToken);
});
element("sign-out").addEventListener("click", () => {
  sessionStorage.removeItem(STORED);
  location.reload();
});
start().catch(askForToken);
