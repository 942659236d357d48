// Every document's layout. All words come from `data` as strings, which typst never reads as markup.
#let data = json(bytes(sys.inputs.data))
#let logo = bytes(json(bytes(sys.inputs.logo)))
#let (grey, rule) = (rgb("#59636e"), rgb("#d5dae0"))
#let tones = (
  pass: (rgb("#17633a"), rgb("#e1f3e8"), "✓"),
  fail: (rgb("#a81f18"), rgb("#fbe5e3"), "✗"),
  open: (rgb("#7a4b00"), rgb("#fdf0d2"), "?"),
)

#let cell(value) = {
  if type(value) == str {
    // A long unbroken word, such as a hash, may break anywhere.
    show regex("\S{30,}"): word => word.text.clusters().map(box).join()
    value
  } else if "runs" in value {
    for (place, run) in value.runs.enumerate() {
      if calc.odd(place) { sub(typographic: false, size: 0.75em, run) } else { run }
    }
  } else if "lines" in value {
    value.lines.map(cell).join(linebreak())
  } else if "strong" in value {
    strong(cell(value.strong))
  } else if "faint" in value {
    text(size: 0.85em, fill: grey, cell(value.faint))
  } else {
    let (tone, tint, sign) = tones.at(value.verdict)
    box(fill: tint, inset: (x: 3pt), outset: (y: 2pt), radius: 2pt, text(fill: tone, weight: "bold", sign + " " + value.word))
  }
}

// As large as fits 48 mm by 12 mm.
#let letterhead() = context {
  let high = image(logo, format: "png", height: 12mm, alt: data.issuer)
  if measure(high).width > 48mm { image(logo, format: "png", width: 48mm, alt: data.issuer) } else { high }
}

#set document(title: data.title, author: data.issuer)
#set text(font: "DejaVu Sans", stretch: 87.5%, size: 8.5pt, lang: data.language)
#show regex("[ckNmg]+[²³]?/[mh][m²³]*"): box
#set par(leading: 0.55em)
#set page(
  paper: "a4",
  margin: (left: 22mm, right: 16mm, top: if logo.len() > 0 { 30mm } else { 24mm }, bottom: 20mm),
  header-ascent: 7mm,
  header: {
    grid(
      columns: (1fr, auto, auto),
      align: bottom,
      text(fill: grey, data.issuer),
      text(fill: tones.fail.at(0), weight: "bold", upper(data.stamp)),
      if logo.len() > 0 { pad(left: 4mm, letterhead()) },
    )
    v(-4pt)
    line(length: 100%, stroke: 0.5pt + rule)
  },
  footer: context text(size: 7pt, fill: grey, grid(
    columns: (1fr, auto),
    column-gutter: 8pt,
    [Betonbuch · #cell(data.title)],
    [#data.page #counter(page).display("1 / 1", both: true)],
  )),
)
#show heading: set block(below: 8pt)
#show heading.where(level: 1): set text(size: 11pt)
#show heading.where(level: 2): set text(size: 8.5pt)

#text(fill: grey, size: 9pt, data.subtitle)
#v(-4pt)
#text(size: 15pt, weight: "bold", cell(data.title))

#let is-warning(place) = place >= 0 and place < data.blocks.len() and data.blocks.at(place).type == "warning"
#for (place, part) in data.blocks.enumerate() {
  if part.type == "heading" {
    heading(level: part.level, {
      cell(part.text)
      if part.badge != none { h(6pt) + text(size: 8.5pt, cell(part.badge)) }
    })
  } else if part.type == "paragraph" {
    par(cell(part.text))
  } else if part.type == "warning" {
    block(fill: tones.open.at(1), inset: (x: 5pt, y: 4pt), width: 100%, above: if is-warning(place - 1) { 1pt } else { 8pt }, below: if is-warning(place + 1) { 1pt } else { 8pt }, grid(columns: (12pt, 1fr), "⚠", cell(part.text)))
  } else if part.type == "facts" {
    let fact((label, value)) = block(breakable: value.len() > 300, cell((lines: ((faint: label), value))))
    grid(columns: (1fr,) * 4, gutter: 8pt, ..part.short.map(fact))
    part.long.map(fact).join()
  } else if part.type == "table" {
    table(
      columns: part.widths.map(width => width * 1fr),
      align: (x, y) => if x in part.right { right } else { left },
      inset: (x: 4pt, y: 3.5pt),
      stroke: (x, y) => (top: 0.4pt + rule),
      ..if part.header != () { (table.header(..part.header.map(label => cell((faint: (strong: label))))),) },
      ..part.rows.flatten().map(value => table.cell(breakable: false, cell(value))),
    )
  } else if part.type == "labels" {
    grid(
      columns: (1fr, 1fr),
      stroke: (paint: grey, thickness: 0.4pt, dash: "dashed"),
      inset: 3mm,
      ..part.labels.map(one => grid.cell(breakable: false, grid(
        columns: (30mm, 1fr),
        column-gutter: 2mm,
        align: horizon,
        image(bytes(one.code), format: "svg", width: 100%),
        { text(size: 13pt, weight: "bold", cell(one.name)); linebreak(); cell(one.text) },
      ))),
    )
  } else if part.type == "figures" {
    grid(
      columns: (1fr,) * part.across,
      gutter: 8pt,
      ..part.figures.map(((svg, caption)) => block(breakable: false, align(center, {
        image(bytes(svg), format: "svg", width: 100%)
        v(-4pt)
        cell((faint: caption))
      }))),
    )
  }
}
