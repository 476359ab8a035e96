# What teachers see: attributes in plain words, the table of a verb, and the drills.

labels:
  pronoun:
    jiena: {person: 1, number: sg}
    inti: {person: 2, number: sg}
    huwa: {person: 3, number: sg, gender: m}
    hija: {person: 3, number: sg, gender: f}
    aħna: {person: 1, number: pl}
    intom: {person: 2, number: pl}
    huma: {person: 3, number: pl}
