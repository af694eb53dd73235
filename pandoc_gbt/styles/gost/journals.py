"""The names that a library for the GOST styles may give a journal, as in `journal = prl`."""

from __future__ import annotations

_TABLE = r"""
aa Astron. Astrophys. | aasup Astron. Astrophys. Suppl. Ser. | adp Ann. Phys. (Leipzig)
advp Adv. Phys. | aj Astron. J. | ajm Amer. J. Math. | ajp Amer. J. Phys. | am Ann. Math.
amsci Amer. Sci. | anofd Ann. Fluid Dyn. | ao,appopt Appl. Opt. | ap Ann. Phys. (NY)
aph Acta Phys. | apj Astrophys. J. | apjsup Astrophys. J. Suppl. | apl Appl. Phys. Lett.
app Astroparticle Phys. | apss Astrophys. Space Sci. | araa Ann. Rev. Astron. Astrophys.
baas Bull. Amer. Astron. Soc. | baps Bull. Amer. Phys. Soc. | bell Bell Syst. Tech. J.
cjp Czech. J. Phys. | cmp Comm. Math. Phys. | cpam Commun. Pure Appl. Math.
cpc Comp. Phys. Comm. | cppcf Comm. Plasma Phys. \& Controlled Fusion | cqg Class. Quant. Grav.
cra C. R. Acad. Sci. A | el Europhys. Lett. | ell Electron. Lett. | en Europhys. News
fed Fusion Eng. \& Design | ft Fusion Tech. | fujitsustj FUJITSU Sci. Tech. J.
grg Gen. Relativ. Gravit. | ieeeed IEEE Trans. Electron Devices
ieeeim IEEE Trans. Instrum. Meas. | ieeejqe,jqe IEEE J. Quantum Electron.
ieeem IEEE Trans. Magn. | ieeens IEEE Trans. Nucl. Sci. | ieeeps IEEE Trans. Plasma Sci.
ieeeptl,phtl IEEE Photon. Technol. Lett. | ieeeuffc IEEE Trans. Ultrason. Ferroelectr. Freq. Control
ijimw Int. J. Infrared Millimeter Waves | inc,nc Nuovo Cimento | ip,irp Infrared Phys.
jap J. Appl. Phys. | jasa J. Acoust. Soc. America | jasp J. Appl. Spectr. | jchp J. Chem. Phys.
jcp J. Comp. Phys. | jdp J. Phys. (Paris) | jem J. Electron. Mater. | jes J. Electrochem. Soc.
jetp Sov. Phys.--JETP | jetplett JETP Lett. | jfe J. Fusion Energy | jfm J. Fluid Mech.
jjap Japan. J. Appl. Phys. | jlwt J. Lightwave Technol. | jmo J. Mod. Opt. | jmp J. Math. Phys.
jne J. Nucl. Energy | jnec J. Nucl. Energy C | jnm J. Nucl. Mat. | josa J. Opt. Soc. America
josaa J. Opt. Soc. Amer. A | josab J. Opt. Soc. Amer. B | jpc J. Phys. Chem.
jpha J. Phys. A: Math. Gen. | jphb J. Phys. B: At. Mol. Opt. Phys.
jphbold J. Phys. B: At. Mol. Phys. | jphc J. Phys.: Condens. Matter
jphcold J. Phys. C: Solid State Phys. | jphd J. Phys. D: Appl. Phys. | jpp J. Plasma Phys.
jpsj J. Phys. Soc. Japan | jsi J. Sci. Instrum. | jvst J. Vac. Sci. Technol.
jvsta J. Vac. Sci. Technol. A | jvstb J. Vac. Sci. Technol. B | me Microelectron. Eng.
nat,nature Nature | necrd NEC Res. Develop. | nedf Nucl. Eng. Design/Fusion | nf Nucl. Fusion
nim Nucl. Instrum. Methods | nimpr Nucl. Instrum. Methods Phys. Res. | nl Nano Lett.
np Nucl. Phys. | npb Nucl. Phys. B | npbpc Nucl. Phys. B (Proc. Suppl.) | nt/f Nucl. Tech./Fusion
oc Opt. Commun. | ol Opt. Lett. | os Opt. Spectrosc. | pa Physica A | pb Physica B | pc Physica C
pd Physica D | pf Phys. Fluids | pfa Phys. Fluids A | pfb Phys. Fluids B
phitrsl Philos. Trans. Roy. Soc. London | physrev,pr Phys. Rev. | pl Phys. Lett.
pla Phys. Lett. A | plb Phys. Lett. B | pnas Proc. Nat. Acad. Sci. USA | pop,pp Phys. Plasmas
ppcf Plasma Phys. \& Controlled Fusion | pra Phys. Rev. A | prb Phys. Rev. B | prc Phys. Rev. C
prd Phys. Rev. D | pre Phys. Rev. E | prep Phys. Rep. | prl Phys. Rev. Lett. | procieee Proc. IEEE
procrsl Proc. Roy. Soc. London | procspie,pspie Proc. SPIE | ps Phys. Scripta
pss Phys. Sol. State | pssa Phys. Stat. Sol. A | pssb Phys. Stat. Sol. B | pu Phys.--Uspekhi
rmp Rev. Mod. Phys. | rpp Rep. Progr. Phys. | rsi Rev. Sci. Inst. | sam Stud. Appl. Math.
sciam Sci. Am. | science Science | sjot Sov. J. Opt. Technol. | sjpp Sov. J. Plasma Phys.
sjqe Sov. J. Quantum Electron. | sleb Sov. Phys.--Leb. Inst. Rep. | sm Synth. Met.
sost Solid State Technol. | spd Sov. Phys.--Doklady | sptp,stph Sov. Phys.--Tech. Phys.
spu Sov. Phys.--Uspekhi | ss Surf. Sci. | ssc Solid State Commun. | sse Solid-State Electron.
sst Semicond. Sci. Technol. | st Sky and Telesc. | stphl Sov. Tech. Phys. Lett.
suplatt Superlatt. Microstr. | sust Supercond. Sci. Technol. | ufn УФН | vr Vision Res.
znat Z. Naturforsch. | zph Z. Phys. | zphb Z. Phys. B | zphd Z. Phys. D
"""
_ROWS = (row.split(" ", 1) for line in _TABLE.strip().splitlines() for row in line.split(" | "))
JOURNALS = {name: journal for names, journal in _ROWS for name in names.split(",")}
