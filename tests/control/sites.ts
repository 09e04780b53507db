/** Three ordinary pages, built with Bootstrap, jQuery UI and flatpickr as their own manuals show. */

const STYLES = [
  "bootstrap/dist/css/bootstrap.min.css",
  "jquery-ui/dist/themes/base/jquery-ui.min.css",
  "flatpickr/dist/flatpickr.min.css",
];
const SCRIPTS = [
  "jquery/dist/jquery.min.js",
  "jquery-ui/dist/jquery-ui.min.js",
  "bootstrap/dist/js/bootstrap.bundle.min.js",
  "flatpickr/dist/flatpickr.min.js",
];
const TOPICS = `Installing Upgrading Routing Caching Logging Testing Forms Sessions Cookies Templates Signals Storage
  Queues Workers Plugins Themes Security Backups Metrics Tracing Locales Email Search Uploads Streams Sockets Migrations
  Models Views Errors Settings Deploying Scaling Profiling Debugging Releases Licences Support Glossary Index`.split(
  /\s+/,
);
const FILLER = [
  "is described under",
  "and depends on",
  "but see also",
  "which comes before",
  "unless you have set up",
  "or else",
];
const CITIES = "Lagos Lahore Leeds Leipzig Lille Lima Lisbon Liverpool Ljubljana London Lyon Madrid Oslo Paris".split(
  " ",
);

function page(title: string, body: string, script = ""): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>${title}</title>
    ${STYLES.map((path) => `<link rel="stylesheet" href="/node_modules/${path}">`).join("")}
    ${SCRIPTS.map((path) => `<script src="/node_modules/${path}"></script>`).join("")}
    <script>if (matchMedia("(prefers-color-scheme: dark)").matches) document.documentElement.dataset.bsTheme = "dark"</script>
    <body>${body}<script>${script}</script>`;
}

function chapter(topic: string, number: number): string {
  const clauses = Array.from({ length: 13 }, (_, index) => {
    const other = TOPICS[(7 * number + 3 * index + 1) % TOPICS.length] ?? "";
    return `${FILLER[(number + index) % FILLER.length] ?? ""} <a href="#${other}">${other.toLowerCase()}</a>`;
  });
  return `<h2 id="${topic}">${topic}</h2><p>This part of the program ${clauses.join(", ")}. Read it through once before
    you change a setting, and keep a copy of the file as it was.</p><p>Nothing here needs a restart.</p>`;
}

const MANUAL = page(
  "Manual",
  `<div class="d-flex">
    <nav id="sidebar" class="sticky-top vh-100 overflow-auto flex-shrink-0 p-3 border-end" style="width: 240px">
      ${TOPICS.map((topic) => `<a class="d-block py-1" href="#${topic}">${topic}</a>`).join("")}
    </nav>
    <main class="p-4"><h1>The manual</h1>${TOPICS.map(chapter).join("")}</main>
  </div>`,
);

const SEARCH = page(
  "Search",
  `<main class="container py-4"><h1>Find a city</h1>
    <form class="d-flex gap-2 mb-4" onsubmit="event.preventDefault(); sent.value = query.value">
      <input id="query" class="form-control" aria-label="City" autocomplete="off"><button class="btn btn-primary">Search</button>
    </form>
    <output id="sent"></output>
    <div id="tabs"><ul><li><a href="#sights">Sights</a></li><li><a href="#hotels">Hotels</a></li></ul>
      <p id="sights">Museums and parks.</p><p id="hotels">Rooms for the night.</p></div>
    <div class="dropdown my-4">
      <button id="sort" class="btn btn-secondary dropdown-toggle" data-bs-toggle="dropdown" aria-expanded="false">Sort</button>
      <ul class="dropdown-menu">
        ${["Name", "Size", "Distance"].map((by) => `<li><button class="dropdown-item" onclick="sent.value = '${by}'">${by}</button></li>`).join("")}
      </ul>
    </div>
    <div id="slider" style="width: 400px"></div>
  </main>`,
  `$("#query").autocomplete({ source: ${JSON.stringify(CITIES)} }); $("#tabs").tabs(); $("#slider").slider();`,
);

const FORM = page(
  "Booking",
  `<main class="container py-4"><h1>Book a table</h1>
    <button id="open" class="btn btn-primary" data-bs-toggle="modal" data-bs-target="#modal">Book</button>
    <output id="sent"></output>
  </main>
  <div id="modal" class="modal fade" tabindex="-1" aria-label="Booking"><div class="modal-dialog"><form class="modal-content">
    <div class="modal-body d-grid gap-3">
      <label>Name <input id="guest" name="guest" class="form-control"></label>
      <div><label for="day" class="d-block">Day</label><input id="day" name="day" class="form-control"></div>
      <div>
        <input type="radio" class="btn-check" name="seat" value="inside" id="inside" checked><label class="btn btn-outline-primary" for="inside">Inside</label>
        <input type="radio" class="btn-check" name="seat" value="garden" id="garden"><label class="btn btn-outline-primary" for="garden">Garden</label>
      </div>
    </div>
    <div class="modal-footer"><button id="send" class="btn btn-primary" data-bs-dismiss="modal">Send</button></div>
  </form></div></div>`,
  `// A calendar is appended to the body, outside the dialog, unless it is static.
  flatpickr("#day", { defaultDate: "2030-05-10", static: location.search === "?static" });
  modal.addEventListener("shown.bs.modal", () => (modal.dataset.ready = ""));
  addEventListener("submit", (event) => { event.preventDefault(); sent.value = new URLSearchParams(new FormData(event.target)); });`,
);

export const SITES = { "/": "<!doctype html>", "/manual.html": MANUAL, "/search.html": SEARCH, "/form.html": FORM };
