// The pages' scripts change records through the API, so the same rules hold for them.

// The template translates each message, as a data-say-… attribute of the status line. {} stands for the value.
export function words(name, value = "") {
  return document.getElementById("said").getAttribute(`data-say-${name}`).replace("{}", () => value);
}

export async function send(method, url, body, headerOf = (name) => name) {
  const token = document.querySelector("[name=csrfmiddlewaretoken]").value;
  const headers = { "Content-Type": "application/json", "X-CSRFToken": token };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) });
  const answer = await response.json().catch(() => ({ detail: words("silent") }));
  if (response.ok) return answer;
  const general = ["detail", "non_field_errors"];
  const named = Object.entries(answer).map(([name, why]) => [name.replace(/^\d+\./, ""), why]);
  throw new Error([...new Set(named.map(([name, why]) => (general.includes(name) ? `${why}` : `${headerOf(name)}: ${why}`)))].join(" "));
}

// This page as the server would now send it.
export async function reloaded() {
  return new DOMParser().parseFromString(await (await fetch(location.href)).text(), "text/html");
}

export function say(text, isError = false) {
  Object.assign(document.getElementById("said"), { textContent: text, className: isError ? "fault" : "hint" });
}
