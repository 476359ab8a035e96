# The sentence: subject, verb phrase, complement. The verb's attributes are the sentence's, and the
# others are kept as `subject.…` and `complement.…`.
#
# A verb's row may give a frame: the kinds of noun that are its `subjects`, its `preposition`, and
# the kinds that are its `complements`. Kiel has persons, no preposition, and foods. Any part that
# lies outside the frame marks the sentence as odd, and a sentence that none has marked is sensible.

rules:
  sentence: |
    ( subject _ _predicate                                 # it-tifla tikteb l-ittra
    | {subject.kind=person plain=no} _without_subject      # ktibt l-ittra, ikteb l-ittra
    )
    (is(subject.spelling=variant) _overrule_spelling / "")
    ({sense=sensible} / "")

  # The verb agrees with its subject: it-tifla tikteb, it-tifel jikteb, it-tfal jiktbu, aħna niktbu.
  subject: |
    (_nominal _plain_subject) as subject
    ( is(subject.head=pronoun) {person=$subject.person number=$subject.number} ({gender=$subject.gender} / "")
    | is(subject.concord=m|f) {person=3 number=sg gender=$subject.concord}
    | is(subject.concord=pl) {person=3 number=pl}
    )

  _predicate: |
    | _framed_predicate _subject_fits
    | _suffixed_predicate

  _framed_predicate: |
    {object=none recipient=none} _statement (_ _framed_complement | (is(complements) {sense=odd} / ""))

  _suffixed_predicate: |
    _statement _has_suffix (_ _unframed_complement)?

  _without_subject: |
    | {object=none recipient=none} verb_phrase _ _framed_complement _subject_fits
    | verb_phrase _has_suffix _ _unframed_complement

  _subject_fits: |
    is(subject.kind in $subjects) / {sense=odd}

  _has_suffix: |
    not_ahead(is(object=none) is(recipient=none)) {sense=odd}

  _framed_complement: |
    ( is(transitive=yes) _fitted_object
    | _fitted_phrase not_ahead(is(complement.prep=lil) is(transitive=no))
    )
    _complement_spelling

  _fitted_object: |
    direct_object (not_ahead(is(preposition)) is(complement.kind in $complements) / {sense=odd})

  _fitted_phrase: |
    | {complement.prep=$preposition} complement (is(complement.kind in $complements) / {sense=odd})
    | _other_phrase

  _other_phrase: |
    complement not_ahead(is(complement.prep=$preposition)) {sense=odd}

  _unframed_complement: |
    ( is(transitive=yes) is(object=none) direct_object
    | complement
    )
    _complement_spelling

  _complement_spelling: |
    is(complement.spelling=variant) _overrule_spelling / ""

  direct_object: |
    (_nominal not_ahead(_takes_lil)) as complement

  # A definite person is never a bare object: rat lit-tifel, rat lil Pawlu, but rat tifel.
  _takes_lil: |
    is(head=name|pronoun) | is(kind=person) is(determiner=article|this|that)

  complement: |
    _governed_phrase as complement

  # Things are seldom plural as a subject: "the soups got cold".
  _plain_subject: |
    is(number=sg) / is(number=pl) is(kind=person|pet|livestock|beast|bird) / {plain=no}
