// Radio traffic as US crews say it, on the floor of `busyChannel`. The lines and their readings are model-labelled.
// After the bar comes what the line does, or "?" and the first answer that is offered. With none, it is the question.

const GENERAL = 'destination=Seabright General';
const BAYSIDE = 'destination=Bayside Medical Center';

const TABLE = {
  responding: `
    m1 er | M1 enRoute
    er m1 | M1 enRoute
    M-1 en route | M1 enRoute
    medic 1 responding | M1 enRoute
    Medic one is enroute. | M1 enRoute
    mike 1 en-route | M1 enRoute
    Dispatch, Medic 1, show us en route | M1 enRoute
    county from medic 1, you can show us responding | M1 enRoute
    m1 copy, en route | M1 enRoute
    m1 10-4 on the way | M1 enRoute
    m1 er code 3 | M1 enRoute; M1 EditResponse responseCode=3
    m1 responding code two from station 4 | M1 enRoute; M1 EditResponse respondingFrom=Station 4 responseCode=2
    m1 er from general | M1 enRoute; M1 EditResponse respondingFrom=Seabright General
    m1 responding from quarters | M1 enRoute text=from quarters
    m1 en route eta 6 minutes | M1 enRoute text=eta 6 minutes
    m1 en route lights and sirens | M1 enRoute text=lights and sirens
    m1 er to the scene | M1 enRoute
    m1 er to stage | M1 enRoute text=to stage
    m1 er 1045 | M1 enRoute
    m3 responding to 1044 | M3 AssignUnit 1044; M3 enRoute 1044
    m3 er | M3 enRoute
    m3 er to station 2 | M3 enRoute location=Station 2
    m3 er 9 oak ave | ? m3 er 9 oak ave run 26-01044
    m3 os 4 elm ct | ? m3 os 4 elm ct on a call
    m2 downgrading to code 1 | M2 EditResponse responseCode=1
    m2 code 3 | M2 EditResponse responseCode=3
    m2 en route to general | ? m2 transporting to general
    m4 er | ? m4 transporting`,
  arriving: `
    m6 out on scene | M6 onScene
    medic 6 os | M6 onScene
    medic six on scene | M6 onScene
    m6 arrived | M6 onScene
    m6 on location | M6 onScene
    m6 o/s | M6 onScene
    m6 scene | M6 onScene
    m6 out at the scene | M6 onScene
    m6 out at 2 gull ln | M6 onScene text=at 2 gull ln
    on scene medic 6 | M6 onScene
    m6 10-23 | M6 onScene
    m6 ten twenty-three | M6 onScene
    m6 is on scene at this time | M6 onScene
    m6 first on scene | M6 onScene; M6 EditResponse firstOnScene=true
    m6 on scene with PD | M6 onScene; M6 EditResponse onSceneWith=PD
    m6 os w/ fire | M6 onScene; M6 EditResponse onSceneWith=fire
    m6 on scene with engine 3 | M6 onScene; M6 EditResponse onSceneWith=E3
    m6 os two patients | M6 onScene text=two patients; EditCard 1046 patientCount=2
    e3 on scene, nothing showing, investigating | E3 onScene text=nothing showing, investigating
    m6 on scene requesting pd | M6 onScene text=requesting pd
    m6 os note gate code 1412 | M6 onScene text=gate code 1412
    m6 os "side door" | M6 onScene text=side door
    m6 os doa | M6 onScene disposition=DECEASED
    m3 os 1044 | M3 AssignUnit 1044; M3 onScene 1044
    m6 out | ? m6 on scene
    m6 off | ? m6 on scene
    m6 arrived at general | ? m6 on scene at general
    m6 on sceen | ? m6 on scene
    m6os | ? m6 os
    m3 on scene | ? m3 on scene run 26-01044
    m6 staged | M6 staged
    m6 staging at 5th and main | M6 staged; AddNote 1046 text=M6: at 5th and main
    m6 staged for pd | M6 staged; AddNote 1046 text=M6: for pd
    m6 arrived and staged 1412 | M6 staged at=14:12
    m4 at patient | M4 atPatient
    m4 patient contact 1415 | M4 atPatient at=14:15
    m4 has made pt contact | M4 atPatient
    m6 on scene, with patient | M6 atPatient`,
  transporting: `
    m4 tx general | M4 transporting ${GENERAL}
    m4 tx general code 3 | M4 transporting ${GENERAL}; M4 EditResponse transportCode=3
    m4 tx code 3 general | M4 transporting ${GENERAL}; M4 EditResponse transportCode=3
    m4 transporting code three to Seabright General | M4 transporting ${GENERAL}; M4 EditResponse transportCode=3
    m4 tx gen | M4 transporting ${GENERAL}
    m4 tx general hospital | M4 transporting ${GENERAL}
    m4 tx to general er | M4 transporting ${GENERAL}
    m4 tx bayside medical center | M4 transporting ${BAYSIDE}
    m4 tx children's | M4 transporting destination=Tidewater Children's
    m4 en route to bayside | M4 transporting ${BAYSIDE}
    m4 en route to the hospital | M4 transporting
    m4 leaving scene for general | M4 transporting ${GENERAL}
    m4 transporting one patient to bayside | M4 transporting ${BAYSIDE} text=one patient
    m4 tx x2 general | M4 transporting ${GENERAL} text=x2
    m4 transporting times one, non-emergent, to general | M4 transporting ${GENERAL} text=times one, non-emergent
    m4 tx general als eta 10 | M4 transporting ${GENERAL} text=als, eta 10
    m4 tx general, trauma alert | M4 transporting ${GENERAL} text=trauma alert
    m4 tx general patient stable | M4 transporting ${GENERAL} text=patient stable
    m4 tx general 45210 | M4 transporting ${GENERAL}; M4 EditResponse startMileage=45210
    m4 tx general starting mileage 45,210.6 | M4 transporting ${GENERAL}; M4 EditResponse startMileage=45210.6
    m4 tx general c2 mileage 812 1415 | M4 transporting at=14:15 ${GENERAL}; M4 EditResponse at=14:15 startMileage=812 transportCode=2
    m4 tx from general to bayside | M4 transporting ${BAYSIDE} text=from general
    m4 tx to "Norfolk Trauma" | M4 transporting destination=Norfolk Trauma
    m4 tx sbg | M4 transporting ${GENERAL}
    m4 tx genral | ? m4 tx GENERAL
    m4 tx baysdie code 3 | ? m4 tx BAYSIDE code 3
    m4 tx norfolk trauma | ? m4 tx to "norfolk trauma"
    m4 tx to norfolk general | ? m4 tx to "norfolk general"
    m4 tx general chest pain | ? m4 tx general "chest pain"
    m4 tx general bayside | ? m4 tx general "bayside"
    m4 tx general priority 1 | ? m4 tx general "priority 1"
    m4 tx general code 7 | ? m4 tx general "code 7"
    m4 tx general 3 | ? m4 tx general code 3
    m4 tranporting general | ? m4 transporting general
    m4 general | ? m4 general tx
    m4 leaving | ? m4 transporting
    m5 upgrading to code 3 | M5 EditResponse transportCode=3
    m5 divert bayside | M5 DivertTransport ${BAYSIDE}
    m5 diverting to bayside code 3 | M5 DivertTransport ${BAYSIDE}; M5 EditResponse transportCode=3
    divert m5 to childrens 1418 | M5 DivertTransport at=14:18 destination=Tidewater Children's
    m5 tx bayside | ? m5 divert bayside
    m5 correction tx bayside | M5 transporting ${BAYSIDE}
    m5 divert | ? m5 divert BAYSIDE
    m4 divert bayside | ? m4 tx bayside`,
  'at the hospital': `
    m5 ah | M5 atHospital
    m5 arrived at hospital | M5 atHospital
    m5 arrived | M5 atHospital
    m5 hospital | M5 atHospital
    m5 at destination | M5 atHospital
    m5 at the er | M5 atHospital
    m5 at general | M5 atHospital ${GENERAL}
    m5 out at general | M5 atHospital ${GENERAL}
    m5 off at the hospital | M5 atHospital
    m5 on scene at general | M5 atHospital ${GENERAL}
    m5 ah 45218 | M5 atHospital; M5 EditResponse endMileage=45218
    m5 ah ending mileage 45,218 | M5 atHospital; M5 EditResponse endMileage=45218
    m5 arriving general 8.2 miles | M5 atHospital ${GENERAL}; M5 EditResponse totalMileage=8.2
    m5 ah 1415 45218 | M5 atHospital at=14:15; M5 EditResponse at=14:15 endMileage=45218
    m5 ah stable | M5 atHospital disposition=STABLE
    m5 ah 45128 | ? m5 ah
    m5 ah 45128 correction | M5 atHospital; M5 EditResponse endMileage=45128
    m5 ah 4521 | ? m5 ah mileage 4521
    m5 ah 141500 | ? m5 ah mileage 141500
    m5 os | ? m5 at hospital
    m7 mileage 4.2 | M7 EditResponse totalMileage=4.2
    m7 dispo serious | M7 EditResponse disposition=SERIOUS
    m7 holding the wall | AddNote 1050 text=M7: holding the wall; M7 LogRadioMessage text=holding the wall`,
  clearing: `
    m7 av | M7 available
    m7 clear | M7 available
    m7 back in service | M7 available
    m7 10-8 | M7 available
    m7 clear and available | M7 available
    m7 available at the hospital | M7 available location=Seabright General
    m7 clear of general | M7 available location=Seabright General
    m7 clear from general, returning to quarters | M7 available location=Seabright General text=returning to quarters
    m7 av stable | M7 available disposition=STABLE
    m7 av to station 2 | M7 available text=to station 2
    e7 available on scene | E7 available location=4 Sail Way
    e7 av refusal | E7 available disposition=REFUSAL
    e7 av ref | E7 available disposition=REFUSAL
    e7 clear with a signed refusal | E7 available disposition=REFUSAL
    e7 patient refused, back in service | E7 available disposition=REFUSAL
    e7 av ama | E7 available disposition=REFUSAL
    e7 av canceled | E7 available disposition=CANCELLED
    e7 cancelled by pd, available | E7 available disposition=CANCELLED text=by pd
    e7 clear, no patient found | E7 available disposition=NO PATIENT
    e7 unable to locate, in service | E7 available disposition=NO PATIENT
    e7 av gone on arrival | E7 available disposition=NO PATIENT
    e7 av treated and released | E7 available disposition=TREATED
    e7 av no transport | E7 available text=no transport
    e7 av no patient station 4 | E7 available disposition=NO PATIENT location=Station 4
    e7 av 1412 refusal | E7 available at=14:12 disposition=REFUSAL
    e7 av 1200 main st | E7 available location=1200 main st
    e7 av at the mall | E7 available location=the mall
    e7 av dispo "handed to police" | E7 available disposition=handed to police
    e7 av refsual | ? e7 av REFUSAL
    e7 av at genral | ? e7 av at GENERAL
    e7 av walmart | ? e7 av at "walmart"
    e7 avialable | ? e7 available
    e7 os av tx | ? e7 os av
    e7 av 1044 | ? e7 msg "av 1044"
    m7 returning | ? m7 available returning
    m7 in quarters | M7 inQuarters
    m4 back in quarters 1418 | M4 inQuarters at=14:18
    m3 available in quarters | M3 inQuarters
    m3 in the barn | M3 inQuarters
    m3 in quarters at station 4 | M3 available location=Station 4
    m1 in quarters | ? m1 available in quarters
    m8 in quarters | ? m8 available in quarters
    m3 returning to quarters | M3 LogRadioMessage text=returning to quarters`,
  'canceled and swapped': `
    m6 disregard | M6 DisregardUnit disposition=CANCELLED
    disregard engine 3 | E3 DisregardUnit disposition=CANCELLED
    e3 canceled by m6 | E3 DisregardUnit disposition=CANCELLED; AddNote 1046 text=E3: by m6
    e3 stand down 1415 | E3 DisregardUnit at=14:15 disposition=CANCELLED
    m2 10-22 | M2 DisregardUnit disposition=CANCELLED
    m2 canceled | ? m2 available canceled
    m2 canceled en route | ? m2 available canceled en route
    m6 cancel e3 | ? m6 msg "cancel e3"
    m4 cancel the engine | ? m4 msg "cancel the engine"
    m4 disregard that | ? undo
    swap m1 m2 | M1 M2 SwapUnits
    m1 swap with m3 | M1 M3 SwapUnits
    m1 and m2 switch calls | M1 M2 SwapUnits
    m1 and m2 switching radio | ? swap M1 M2
    swap m1 | ? Name the two units: SWAP M4 M5.
    swap m3 a11 | ? Neither M3 nor A11 is on a call.
    m2 divert to 1044 | M2 AssignUnit 1044 whenBusy=divert`,
  'out of service, and posts': `
    m3 oos | M3 outOfService
    m3 out of service flat tire | M3 outOfService text=flat tire
    m3 10-7 for fuel | M3 outOfService text=fuel
    m3 oos no oxygen 1412 | M3 outOfService at=14:12 text=no oxygen
    m7 oos at general for decon | M7 outOfService location=Seabright General text=decon
    m3 off duty | M3 offDuty
    m3 off | M3 offDuty
    m3 end of shift | M3 offDuty
    m3 out | ? m3 out of service
    m8 back in service at station 8 | M8 available location=Station 8
    m3 post station 2 | M3 enRoute location=Station 2
    m3 moving up to oceanfront | M3 enRoute location=Oceanfront
    m3 covering sta 5 | M3 enRoute location=Station 5
    m3 post 12 | M3 enRoute location=Post 12
    m3 post fishing pier | M3 enRoute location=fishing pier
    m3 av 5th & main | M3 available location=5th & main
    m4 post station 2 | ? M4 is on run 26-01043. Clear it first: M4 AV.
    m3 to cad | M3 MoveUnits mode=cad
    move m3 to cad | M3 MoveUnits mode=cad
    a11 back on paper | A11 MoveUnits mode=paper`,
  'negations, hedges, questions and requests': `
    m4 not transporting | AddNote 1043 text=M4: not transporting; M4 LogRadioMessage text=not transporting
    m4 no patient found | M4 EditResponse disposition=NO PATIENT
    m4 no patient contact yet | AddNote 1043 text=M4: no patient contact yet; M4 LogRadioMessage text=no patient contact yet
    m4 scene is clear | AddNote 1043 text=M4: scene is clear; M4 LogRadioMessage text=scene is clear
    m6 clear to enter | AddNote 1046 text=M6: clear to enter; M6 LogRadioMessage text=clear to enter
    m6 pd on scene | AddNote 1046 text=M6: pd on scene; M6 LogRadioMessage text=pd on scene
    m6 2 minutes out | AddNote 1046 text=M6: 2 minutes out; M6 LogRadioMessage text=2 minutes out
    m4 not available | ? m4 msg "not available"
    m4 is not clear | ? m4 msg "is not clear"
    m6 not on scene yet | ? m6 msg "not on scene yet"
    m6 do not disregard | ? m6 msg "do not disregard"
    m4 available in 5 | ? m4 msg "available in 5"
    m4 will be transporting shortly | ? m4 msg "will be transporting shortly"
    m4 almost clear | ? m4 msg "almost clear"
    m4 oos after this call | ? m4 msg "oos after this call"
    m4 oos in 10 minutes | ? m4 msg "oos in 10 minutes"
    m4 available? | ? M4
    is m4 available | ? M4
    m4 are you clear | AddNote 1043 text=M4: are you clear; M4 LogRadioMessage text=are you clear
    m4 requesting a second unit | AddNote 1043 text=M4: requesting a second unit; M4 LogRadioMessage text=requesting a second unit
    m4 needs a lift assist | AddNote 1043 text=M4: needs a lift assist; M4 LogRadioMessage text=needs a lift assist
    m4 can we clear? | AddNote 1043 text=M4: can we clear?; M4 LogRadioMessage text=can we clear?
    m2 delayed by a train | AddNote 1047 text=M2: delayed by a train; M2 LogRadioMessage text=delayed by a train
    m3 requesting to go out of service | M3 LogRadioMessage text=requesting to go out of service
    m4 police | RequestPolice 1043
    m4 ok | M4 LogRadioMessage text=OK
    m4 10-4 | M4 LogRadioMessage text=OK
    m4 code 4 | ? m4 ok
    m4 10-97 | ? m4 on scene
    m4 10-55 | ? m4 msg "10-55"
    m4 msg not available until 1500 | M4 LogRadioMessage text=not available until 1500
    m4 three patients | EditCard 1043 patientCount=3; AddNote 1043 text=M4: three patients; M4 LogRadioMessage text=three patients
    m4 banana | ? m4 "banana"`,
  times: `
    m6 os 1412 | M6 onScene at=14:12
    m6 os at 14:12 | M6 onScene at=14:12
    m6 os @1412 | M6 onScene at=14:12
    m6 on scene 1412 hours | M6 onScene at=14:12
    m6 os 2:12 pm | M6 onScene at=14:12
    1412 m6 os | M6 onScene at=14:12
    m6 os five minutes ago | M6 onScene at=14:15
    m4 er 1401 | M4 enRoute at=14:01
    m6 os 1430 | ? 14:30 is in the future.
    m6 os 1412 1415 | ? m6 os 1412 "1415"`,
  'several units': `
    m6 e3 os | M6 onScene; E3 onScene
    medic 6 and engine 3 are both on scene | M6 onScene; E3 onScene
    m6/e3 os 1412 | M6 onScene at=14:12; E3 onScene at=14:12
    os m6, e3 | M6 onScene; E3 onScene
    m6 os, e3 disregard | M6 onScene; E3 DisregardUnit disposition=CANCELLED
    m1 er m7 av | M1 enRoute; M7 available
    m1 er m2 | ? m1 msg "er m2"
    m4 e7 tx general 45210 | ? A mileage is one unit's. Type a line for each.
    m44 er | ? M4 er
    medci 6 os | ? M6 os
    6 os | ? M6 os
    a1 av | ? AIR1 av
    on scene | ? Which unit? Add its call sign.`,
  'dispatching, and cards': `
    m3 1044 | M3 AssignUnit 1044
    send m3 and ambulance eleven to 1044 | M3 AssignUnit 1044; A11 AssignUnit 1044
    dispatch zone 1 to run 44 code 3 | Z1 AssignUnit 1044; Z1 EditResponse 1044 responseCode=3
    air 1 respond to #1044 | AIR1 AssignUnit 1044
    1044 m3 1412 | M3 AssignUnit 1044 at=14:12
    m3 1099 | ? There is no run 1099.
    m6 1023 | ? m6 10-23
    1043 | show card
    m4 | show unit
    1043 priority 1 | EditCard 1043 priority=1
    priority one 1044 | EditCard 1044 priority=1
    upgrade 1044 to priority 2 | EditCard 1044 priority=2
    run 1044 is now a p1 | EditCard 1044 priority=1
    m4 upgrade to priority 1 | EditCard 1043 priority=1
    1044 downgrade to 1 | ? 1044 priority 1
    1044 priority 9 | ? 1044 priority 1
    1044 prioirty 1 | ? 1044 priority 1
    1044 hazard dog in yard | EditCard 1044 hazard=dog in yard
    1044 note caller says not breathing | AddNote 1044 text=caller says not breathing
    1044 2 patients | EditCard 1044 patientCount=2
    1044 police man with a knife | RequestPolice 1044 reason=man with a knife
    cancel 1044 | CloseCard 1044 disposition=CANCELLED
    1044 canceled by caller | AddNote 1044 text=by caller; CloseCard 1044 disposition=CANCELLED
    1044 close refusal | CloseCard 1044 disposition=REFUSAL
    1044 close refsual | ? 1044 close REFUSAL
    1044 disregard | ? 1044 cancel
    1044 do not cancel | ? 1044 note "do not cancel"
    add m3 to 1044 | ? send m3 to 1044`,
  'roll call, and calls with no card': `
    roll call | StartRollCall
    m3 rc | M3 AnswerRollCall
    m3 here | M3 AnswerRollCall
    m3 rc station 2 | M3 AnswerRollCall location=Station 2
    m3 rc av station 2 | M3 available location=Station 2; M3 AnswerRollCall
    m3 rc in quarters | M3 inQuarters; M3 AnswerRollCall
    m3 rc on scene 5th and main | M3 OpenCard location=5th and main origin=carriedOver unitStatus=onScene; M3 AnswerRollCall
    m3 rc on scene | M3 OpenCard origin=carriedOver unitStatus=onScene; M3 AnswerRollCall
    m3 rc tx general code 3 | M3 OpenCard ${GENERAL} origin=carriedOver transportCode=3 unitStatus=transporting; M3 AnswerRollCall
    m3 rc at patient 40 bayside ave | M3 OpenCard location=40 bayside ave origin=carriedOver unitStatus=onScene; M3 atPatient; M3 AnswerRollCall
    m3 rc on a call at the high school | M3 OpenCard location=the high school origin=carriedOver unitStatus=dispatched; M3 AnswerRollCall
    m3 rc os walmart | ? m3 rc os at "walmart"
    m4 rc on scene | M4 onScene; M4 AnswerRollCall
    m3 onsite 5th and main | M3 OpenCard location=5th and main origin=onSite
    m3 flagged down at 12 N Elm St, man down, 1 patient | M3 OpenCard description=man down location=12 N Elm St origin=onSite patientCount=1
    m3 onsite chest pain | ? m3 onsite at "chest pain"`,
  'words that seem to say the opposite': `
    m5 bayside is on divert | AddNote 1049 text=M5: bayside is on divert; M5 LogRadioMessage text=bayside is on divert
    m5 bayside is diverting | AddNote 1049 text=M5: bayside is diverting; M5 LogRadioMessage text=bayside is diverting
    m5 general on bypass, diverting to bayside | M5 DivertTransport ${BAYSIDE}; AddNote 1049 text=M5: general on bypass
    m4 tx bayside, general is on diversion | M4 transporting ${BAYSIDE} text=general is on diversion
    general on divert | ? log "general on divert"
    m5 at general er | M5 atHospital ${GENERAL}
    m4 off scene | ? m4 transporting scene
    m4 off scene to general | M4 transporting ${GENERAL}
    m7 out of general | ? m7 transporting of general
    m4 clear to general | ? m4 transporting to general
    m1 copy, clear | ? m1 copy, ok
    m1 clear on the address | M1 LogRadioMessage text=OK
    m1 on the air | ? m1 en route
    m7 available on the air | M7 available
    m5 disregard | ? m5 msg "disregard"
    m6 cancel police | ? m6 msg "cancel police"
    m4 police are clear | AddNote 1043 text=M4: police are clear; M4 LogRadioMessage text=police are clear
    m4 pd transporting | AddNote 1043 text=M4: pd transporting; M4 LogRadioMessage text=pd transporting
    m2 unable to locate | ? m2 msg "unable to locate"
    m2 os 9 oak ave | ? m2 os 9 oak ave run 26-01044
    m4 no mayday | ? m4 msg "no mayday"
    m4 no, mayday | M4 RaiseMayday text=no
    m4 still on scene | M4 onScene
    e7 released | ? e7 available released
    m2 holding short | M2 staged
    m2 broke down | ? m2 oos broke down
    m3 out, mechanical | ? m3 oos, mechanical
    m2 reduce to code 2 | M2 EditResponse responseCode=2
    m4 patient is doa | M4 EditResponse disposition=DECEASED
    m4 patient is priority 3 | AddNote 1043 text=M4: patient is priority 3; M4 LogRadioMessage text=patient is priority 3
    m4 need pd now | ? M4 mayday need pd now
    m4 the scene is now clear | ? m4 msg "the scene is now clear"
    m2 cleared to the scene | ? m2 msg "cleared to the scene"
    m2 cleared by pd | ? m2 msg "cleared by pd"
    m4 cleared by pd | M4 available text=by pd
    m4 clear to transport | ? m4 msg "clear to transport"
    m4 going to clear | ? m4 msg "going to clear"
    m4 going available | M4 available
    m2 arriving eta 2 minutes | ? m2 msg "arriving eta 2 minutes"
    m5 at general eta 5 | ? m5 msg "at general eta 5"
    m4 radio out of service | ? m4 msg "radio out of service"
    radio, m4 is available | M4 available
    m4 als available | ? m4 msg "als available"
    m4 als transport to general | M4 transporting ${GENERAL} text=als
    m6 cancel als | ? m6 msg "cancel als"
    m6 cancel the trauma alert | ? m6 msg "cancel the trauma alert"
    m4 patient in house | ? m4 msg "patient in house"
    m5 call the hospital | ? m5 call the "hospital"
    m4 destination general | ? m4 destination general tx
    m5 near general | ? m5 near general tx
    m2 out of staging | AddNote 1047 text=M2: out of staging; M2 LogRadioMessage text=out of staging
    m5 critical | AddNote 1049 text=M5: critical; M5 LogRadioMessage text=critical
    m4 av patient | ? m4 at patient
    m2 os mechanical fall | M2 onScene text=mechanical fall
    1046 gun in house | ? 1046 note "gun in house"
    1046 all units on scene | ? M6 E3 all units on scene`,
  mayday: `
    m4 mayday | M4 RaiseMayday
    mayday mayday mayday, medic 4 | M4 RaiseMayday
    m4 may day shots fired, 2nd floor | M4 RaiseMayday text=shots fired, 2nd floor
    m4 10-33 | M4 RaiseMayday
    m4 mayday 1415 | M4 RaiseMayday text=1415
    m4 mayday @1430 | M4 RaiseMayday text=@1430
    m4 mayday not clear | M4 RaiseMayday text=not clear
    m4 requesting pd mayday | M4 RaiseMayday text=requesting pd mayday
    rescue 12 mayday | RESCUE 12 RaiseMayday
    mayday | RaiseMayday
    m4 mayady | ? m4 mayday
    m4 shots fired | ? M4 mayday shots fired
    m4 needs help now | ? M4 mayday needs help now
    m4 mayday clear | ? No mayday is sounding for M4.
    1044 note boat called a mayday | ? mayday boat called a mayday
    1044 note "boat called a mayday" | AddNote 1044 text=boat called a mayday`,
};

export const LINES = Object.entries(TABLE).flatMap(([kind, rows]) =>
  rows
    .trim()
    .split('\n')
    .map((row) => {
      const [line, reading] = row.trim().split(' | ');
      return { kind, line, reading };
    }),
);
