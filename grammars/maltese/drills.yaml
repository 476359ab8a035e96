# The drills, and the words on a sheet. The Maltese wording is model-written.

import:
  - glosses.yaml

sheets:
  language: mt
  letters: [ħ, ġ, ż, ċ, à]
  standard: {spelling: standard}
  filters:
    level: {title: Level, values: {1: first lessons, 2: everyday words, 3: rarer words}}
    tense:
      title: Tense
      values: {perfect: perfect (passat), imperfect: imperfect (preżent), imperative: imperative (kmand), future: future (futur)}
    person: {title: Person, values: {1: "I, we", 2: you, 3: "he, she, they"}}
    number: {title: Number, values: {sg: singular, pl: plural}}
    polarity: {title: Positive or negative}
    object:
      title: Object suffix
      values: {none: none, 1sg: me, 2sg: you, 3sgm: him, 3sgf: her, 1pl: us, 2pl: you all, 3pl: them}
    recipient:
      title: Indirect suffix
      values: {none: none, 1sg: to me, 2sg: to you, 3sgm: to him, 3sgf: to her, 1pl: to us, 2pl: to you all, 3pl: to them}
    class:
      title: Class of verb
      values: {strong: strong (sħiħ), doubled: doubled (trux), assimilative: assimilative (xebbiehi), hollow: hollow (moħfi),
               weak: weak (nieqes), quadriliteral: quadriliteral, loan: loan, irregular: irregular}
    form: {title: Form of verb (forma)}
    silent: {title: Għ and h, values: {no: verbs without them, yes: verbs with them}}
    topic: {title: Topic}
  headings:
    lemma: [word, words, verb, verbs, noun, nouns, adjective, adjectives, Maltese, mamma, kelma, kliem, verbi, nom, nomi,
            aġġettiv, aġġettivi, Malti, bil-Malti, masculine, maskil]
    gloss: [English, meaning, translation, Ingliż, bl-Ingliż, tifsira]
    imperfect: [present, imperfett, preżent]
    gender: [ġens]
    feminine: [femminil]
    root: [għerq]
  wording:
    mt:
      language: Malti
      title: Karta tat-Taħriġ
      name: Isem u Kunjom
      class: Klassi
      date: Data
      example: Eżempju
      answers: Tweġibiet
      also_right: tajjeb ukoll
      version: Verżjoni
      page: Paġna
      seed: kodiċi
      check: Iċċekkja
      again: Erġa' pprova dawk li żbaljajt
      score: Marki
      right: Tajjeb.
      wrong: "It-tweġiba hija: {answer}"
      undotted: "Kważi. Iċċekkja s-sinjali fuq l-ittri: {answer}"

drills:
  conjugate:
    title: {en: Verbs, mt: Il-verbi}
    instructions:
      en: Write each verb in the form that fits the pronoun and the tense.
      mt: Ikteb kull verb skont il-pronom u ż-żmien.
    rule: conjugated_verb
    prefer: {level: 1, polarity: positive, tense: [perfect, imperfect]}
    beginner: {silent: no}
    balance: pronoun
    prompt: "{pronoun} {ma}___ ({lemma}{suffixes}, {school_term}{and_negative})"
    given: &cell [lemma, imperfect, tense, person, number, gender, polarity, object, recipient]
    near: &other_cells
      rule: conjugated_verb
      vary: {person: [], number: [], gender: [], tense: [perfect, imperfect]}
      means: "{meaning}"

  table:
    title: {en: Verb tables, mt: Tabelli tal-verbi}
    instructions: {en: Fill in the missing forms., mt: Ikteb il-forom li jonqsu.}
    rule: verb
    table: yes
    prefer: {level: 1, polarity: positive, tense: [perfect, imperfect]}
    beginner: {silent: no}
    prompt: "{lemma}{in_brackets}{suffixes}, {school_term}{and_negative}, {pronoun}: ___"
    given: *cell
    near: *other_cells

  gap:
    title: {en: Verbs in sentences, mt: Il-verbi fis-sentenzi}
    instructions:
      en: Fill each gap with the right form of the verb in brackets.
      mt: Imla l-vojt bil-forma t-tajba tal-verb fil-parentesi.
    rule: sentence
    sentences: yes
    gap: verb
    prefer: {level: 1, polarity: positive, tense: [perfect, imperfect], subject.kind: person}
    beginner: {silent: no}
    balance: pronoun
    prompt: "___ ({lemma}{suffixes}, {school_term}{and_forbidding})"
    given: [lemma, imperfect, tense, polarity, object, recipient, subject.head, complement.lemma, complement.prep,
            complement.modifier.lemma]
    only: {sense: &not_odd [sensible, plausible]}
    near: *other_cells

  identify:
    title: {en: Which verb is it?, mt: Agħraf il-verb}
    instructions:
      en: Give each verb's mamma, root, person and tense.
      mt: Ikteb il-mamma, l-għerq, il-persuna u ż-żmien ta' kull verb.
    rule: verb
    prefer: {level: 1, polarity: positive, tense: [perfect, imperfect]}
    beginner: {silent: no}
    balance: pronoun
    prompt: "{ma}{text} → ___"
    given: [object, recipient]
    answer:
      - "{lemma}, {root}, {pronoun}, {school_term}"
      - "{lemma}, {root}, {short_pronoun}, {school_term}"
      - "{lemma}, {root}, {pronoun}, {grammar_term}"
      - "{lemma}, {root}, {short_pronoun}, {grammar_term}"
    near: *other_cells

  suffix:
    title: {en: Suffixed pronouns, mt: Il-pronomi mehmużin}
    instructions: {en: Join the verb and its pronouns into one word., mt: Għaqqad il-verb u l-pronomi f'kelma waħda.}
    rule: verb_with_pronoun
    from: {rule: verb, where: {object: none, recipient: none}}
    prefer: {level: 1, polarity: positive, tense: [perfect, imperfect], recipient: none, object: [1sg, 2sg, 3sgm, 3sgf, 1pl, 2pl, 3pl]}
    beginner: {silent: no}
    balance: whom
    prompt: "{ma}{text}{suffixes} → {ma}___"
    near:
      rule: verb
      vary: {object: [], recipient: []}
      means: "{meaning}"

  article:
    title: {en: The article, mt: L-artiklu}
    instructions: {en: Write each noun with its article., mt: Ikteb kull nom bl-artiklu.}
    rule: definite_noun
    from: {rule: noun}
    prefer: {level: 1, number: [sg, pl]}
    balance: quantity
    prompt: ["___ ({text})", "wara ___ ({text})", "___ ({text})", "dwar ___ ({text})"]

  preposition:
    title: {en: Prepositions and the article, mt: Il-prepożizzjonijiet u l-artiklu}
    instructions: {en: Join the preposition to the article., mt: Għaqqad il-prepożizzjoni mal-artiklu.}
    rule: prepositional_phrase
    only: {prep: [bi, fi, "ta'", "ma'", sa, ġo, minn, għal, lil, bħal], determiner: article}
    from: {rule: noun_phrase}
    prefer: {level: 1}
    balance: fusing
    prompt: "{prep} + {text} → ___"

  agree:
    title: {en: Nouns and adjectives, mt: In-nomi u l-aġġettivi}
    instructions: {en: Make the adjective agree with its noun., mt: Ikteb l-aġġettiv biex jaqbel man-nom.}
    rule: noun_phrase
    gap: modifier
    only: {described: yes, sense: [sensible, plausible, unknown]}
    prefer: {level: 1, determiner: none, number: [sg, pl]}
    balance: quantity
    prompt: "___ ({modifier.lemma})"
    given: [modifier.lemma]
    near:
      rule: adjective
      vary: {number: [], gender: []}
      means: "the {quantity}"

  negate:
    title: {en: The negative, mt: In-negattiv}
    instructions: {en: Make each sentence negative., mt: Aqleb kull sentenza għan-negattiv.}
    rule: sentence
    sentences: yes
    only: {polarity: negative, sense: *not_odd}
    from: {where: {polarity: positive}}
    prefer: {level: 1, tense: [perfect, imperfect], subject.kind: person}
    beginner: {silent: no}
    balance: pronoun
    prompt: "{text} → ___"
    near: &other_tenses
      rule: sentence
      vary: {polarity: [], tense: [perfect, imperfect, future]}
      means: "{meaning}"

  plural:
    title: {en: The plural, mt: Il-plural}
    instructions:
      en: Make the subject plural, and the verb with it.
      mt: Aqleb is-suġġett u l-verb għall-plural.
    rule: sentence
    sentences: yes
    only: {subject.head: noun, subject.number: pl, sense: *not_odd}
    from: {where: {subject.number: sg}, free: [number, gender, subject.modifier.number, subject.modifier.gender]}
    prefer: {level: 1, polarity: positive, tense: [perfect, imperfect], subject.kind: person}
    beginner: {silent: no}
    prompt: "{text} → ___"
    near: *other_tenses

  tense:
    title: {en: Tenses, mt: Iż-żminijiet}
    instructions: {en: Write each sentence in the tense in brackets., mt: Ikteb kull sentenza fiż-żmien li hemm fil-parentesi.}
    rule: sentence
    sentences: yes
    only: {sense: *not_odd}
    from: {where: {tense: [perfect, imperfect]}}
    prefer: {level: 1, polarity: positive, tense: [perfect, imperfect, future], subject.kind: person}
    beginner: {silent: no}
    balance: time
    prompt: "{text} ({school_term}) → ___"
    near: *other_tenses

  mend:
    title: {en: Find the mistake, mt: Sib l-iżball}
    instructions:
      en: In each sentence a verb or an article is wrong. Write the sentence correctly.
      mt: F'kull sentenza hemm żball f'verb jew f'artiklu. Erġa' ikteb is-sentenza mingħajr l-iżball.
    rule: sentence
    sentences: yes
    mend: yes
    only: {sense: *not_odd}
    prefer: {level: 1, polarity: positive, tense: [perfect, imperfect], subject.kind: person}
    beginner: {silent: no}
    balance: pronoun
    prompt: "{text} → ___"
    near: *other_cells

  join:
    title: {en: Two sentences in one, mt: Żewġ sentenzi f'waħda}
    instructions:
      en: Join the two subjects with “u”, and write the verb once.
      mt: Għaqqad iż-żewġ suġġetti bil-kelma “u”, u ikteb il-verb darba biss.
    rule: sentence
    sentences: yes
    only: {subject.head: [noun, name, pronoun], number: sg, sense: *not_odd}
    join:
      free: [subject, person, number, gender]
      where: {subject.head: [noun, name], subject.number: sg, subject.kind: person}
    prefer: {level: 1, polarity: positive, tense: [perfect, imperfect], subject.kind: person}
    beginner: {silent: no}
    balance: pronoun
    prompt: "{text} → ___"
    near: *other_cells

rules:
  # A verb, with the words that make its tense. A prompt gives the ma of a simple one.
  conjugated_verb: |
    | verb
    | {whole_tense=future|progressive|past_habitual|past_progressive|pluperfect|future_in_past} verb_phrase

  # Only a verb that is done to persons has "me" or "you" as its object in an example.
  verb_with_pronoun: |
    verb _has_suffix (is(object=none|3sgm|3sgf|3pl) / {sought=person} is(sought in $complements) / {plain=no})

# The pieces of the prompts.
labels:
  # A negative command has no ma.
  ma:
    "ma ": {polarity: negative, tense: [perfect, imperfect]}
  in_brackets:
    " ({gloss})": {}
  short_pronoun:
    jien: {person: 1, number: sg}
    int: {person: 2, number: sg}
    hu: {person: 3, number: sg, gender: m}
    hi: {person: 3, number: sg, gender: f}
    "{pronoun}": {}
  school_term:
    passat: {tense: perfect}
    preżent: {tense: imperfect}
    kmand: {tense: imperative}
    futur: {tense: future}
    "{time}": {}
  grammar_term:
    perfett: {tense: perfect}
    imperfett: {tense: imperfect}
    imperattiv: {tense: imperative}
  and_negative:
    ", negattiv": {polarity: negative}
    "": {}
  and_forbidding:
    ", negattiv": {polarity: negative, tense: imperative}
  suffixes:
    "{plus_object}{plus_recipient}": {}
  plus_object:
    " + -ni": {object: 1sg}
    " + -ek": {object: 2sg}
    " + -u": {object: 3sgm}
    " + -ha": {object: 3sgf}
    " + -na": {object: 1pl}
    " + -kom": {object: 2pl}
    " + -hom": {object: 3pl}
    "": {}
  plus_recipient:
    " + -li": {recipient: 1sg}
    " + -lek": {recipient: 2sg}
    " + -lu": {recipient: 3sgm}
    " + -lha": {recipient: 3sgf}
    " + -lna": {recipient: 1pl}
    " + -lkom": {recipient: 2pl}
    " + -lhom": {recipient: 3pl}
    "": {}
  fusing:
    bi: {prep: bi}
    fi: {prep: fi}
    "ta'": {prep: "ta'"}
    "ma'": {prep: "ma'"}
    sa: {prep: sa}
    ġo: {prep: ġo}
    minn: {prep: minn}
    għal: {prep: għal}
    lil: {prep: lil}
    bħal: {prep: bħal}
