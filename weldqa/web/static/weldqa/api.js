// The pages' scripts change records through the API, so the same rules hold for them.

export async function send(method, url, body) {
  const token = document.querySelector("[name=csrfmiddlewaretoken]").value;
  const headers = { "Content-Type": "application/json", "X-CSRFToken": token };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) });
  const answer = await response.json().catch(() => ({ detail: "The server did not answer. Nothing was saved." }));
  if (response.ok) return answer;
  const general = ["detail", "non_field_errors"];
  const named = Object.entries(answer).map(([name, why]) => [name.replace(/^\d+\./, ""), why]);
  throw new Error([...new Set(named.map(([name, why]) => (general.includes(name) ? `${why}` : `${name}: ${why}`)))].join(" "));
}

// This page as the server would now send it.
export async function reloaded() {
  return new DOMParser().parseFromString(await (await fetch(location.href)).text(), "text/html");
}

export function say(text, isError = false) {
  Object.assign(document.getElementById("said"), { textContent: text, className: isError ? "fault" : "hint" });
}
