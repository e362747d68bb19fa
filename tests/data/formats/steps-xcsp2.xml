<?xml version="1.0" encoding="UTF-8"?>
<!-- solutions: 2 -->
<instance>
<presentation name="Étapes" format="XCSP 1.1"/>
<domains nbDomains="9"><domain name="D" nbValues="1">-1 1..3</domain></domains>
<variables>
<variable name="é" domain="D"/><variable name="b" domain="D"/><variable name="c" domain="D"/>
</variables>
<relations>
<relation name="one" arity="2" semantics="conflicts">3|7</relation>
<relation name="up" arity="2" nbTuples="0" semantics="supports">-1 1|1 2|2 3|1 3|
-1 2</relation>
</relations>
<predicates><predicate name="P"><parameters>int X int Y int K</parameters>
<expression><functional>ne(abs(sub(X,Y)),K)</functional></expression></predicate></predicates>
<constraints>
<constraint name="1" scope="c" reference="one"/>
<constraint name="2" scope="é b" reference="up"/>
<constraint name="3" arity="5" scope="b é" reference="P"><parameters>b é 2</parameters></constraint>
<constraint name="4" scope="b c" reference="P"><parameters>c b 3</parameters></constraint>
<constraint name="5" scope="é b c" reference="global:allDifferent"/>
<constraint name="6" scope="c é" reference="P"><parameters>c é 1</parameters></constraint>
</constraints>
</instance>
